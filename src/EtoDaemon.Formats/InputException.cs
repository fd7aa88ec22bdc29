namespace EtoDaemon.Formats;

/// <summary>Input that its author has to mend. Each error is one line that names the place and the value.</summary>
internal sealed class InputException(IReadOnlyList<string> errors) : Exception(string.Join('\n', errors))
{
    public InputException(string error)
        : this([error])
    {
    }

    public IReadOnlyList<string> Errors => errors;
}
