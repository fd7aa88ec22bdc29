using System.Runtime.InteropServices;
using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>The known members of a JSON object, found in any letter case. The others are recorded as ignored.</summary>
internal sealed class Members
{
    private const int NamesCheckedForSlips = 50;

    private readonly bool _isObject;
    private readonly string[] _known;
    private readonly Field?[] _found;

    public Members(Field owner, bool isObject, string[] known, string[]? lenient = null)
    {
        Owner = owner;
        _isObject = isObject;
        _known = known;
        _found = new Field?[known.Length];
        if (isObject)
        {
            Collect(lenient ?? []);
        }
    }

    public Field Owner { get; }

    public bool HasUnknown { get; private set; }

    /// <summary>An optional member, or null where it is missing, null or empty.</summary>
    public Field? this[string name] => Sent(name) is { IsBlank: false } field ? field : null;

    /// <summary>A member even where it is null.</summary>
    public Field? Sent(string name) => _found[Array.IndexOf(_known, name)];

    /// <summary>A member that has to be there. Where the owner is no object at all, that one error is enough.</summary>
    public Field Required(string name) => Sent(name) ?? new Field(default, _isObject ? Owner.Findings : new Findings(), Owner, name);

    /// <summary>The values of one member, without a look at the others.</summary>
    public static IEnumerable<JsonElement> Find(JsonElement value, string name) => value.ValueKind == JsonValueKind.Object
        ? value.EnumerateObject().Where(property => IsNamed(JsonText.NameOf(property).Text, name)).Select(property => property.Value)
        : [];

    private static bool IsNamed(string written, string name) => written.AsSpan().Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

    private void Collect(string[] lenient)
    {
        foreach (var property in Owner.Value.EnumerateObject())
        {
            var slot = SlotOf(property);
            if (slot < 0)
            {
                HasUnknown = true;
            }
            else if (_found[slot] is not { } first)
            {
                _found[slot] = new Field(property.Value, Owner.Findings, Owner, _known[slot]);
            }
            else if (!JsonMarshal.GetRawUtf8Value(first.Value).SequenceEqual(JsonMarshal.GetRawUtf8Value(property.Value)))
            {
                const string Fault = "is one of two different values for this field";
                first.RefuseIf(lenient.Contains(_known[slot]) ? null : Fault);
                first.WarnIf($"{Fault}; the other was ignored");
            }
        }

        if (HasUnknown)
        {
            IgnoreUnknown();
        }
    }

    private int SlotOf(JsonProperty property)
    {
        // Nearly every name is spelt exactly, and then needs no string.
        var written = JsonMarshal.GetRawUtf8PropertyName(property);
        for (var slot = 0; slot < _known.Length; slot++)
        {
            if (written.Length == _known[slot].Length && Ascii.Equals(written, _known[slot]))
            {
                return slot;
            }
        }

        var name = JsonText.NameOf(property).Text;
        for (var slot = 0; slot < _known.Length; slot++)
        {
            if (IsNamed(name, _known[slot]))
            {
                return slot;
            }
        }

        return -1;
    }

    private void IgnoreUnknown()
    {
        List<string> absent = [.. _known.Where(candidate => this[candidate] is null)];
        foreach (var (index, property) in Owner.Value.EnumerateObject().Where(property => SlotOf(property) < 0).Index())
        {
            var name = JsonText.NameOf(property).Text;
            var meant = index < NamesCheckedForSlips ? NearMiss.Of(name, absent) : null;
            new Field(property.Value, Owner.Findings, Owner, name)
                .Ignore(meant is null ? null : $"{IgnoredField.Unknown}; did you mean {UserText.Quote(meant)}?");
        }
    }
}
