using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using EtoDaemon.Formats.Text;

namespace EtoDaemon.Formats.Json;

/// <summary>The known members of a JSON object, found in any letter case. An unknown one that looks like a slip gets a warning.</summary>
internal sealed class Members
{
    private const int UnknownNamesExamined = 50;

    private readonly Field _owner;
    private readonly bool _isObject;
    private readonly string[] _known;
    private readonly Field?[] _found;

    public Members(Field owner, bool isObject, string[] known)
    {
        (_owner, _isObject, _known, _found) = (owner, isObject, known, new Field?[known.Length]);
        if (isObject)
        {
            Collect();
        }
    }

    /// <summary>An optional member, or null where it is missing, null or empty.</summary>
    public Field? this[string name] => Sent(name) is { IsBlank: false } field ? field : null;

    /// <summary>A member even where it is null.</summary>
    public Field? Sent(string name) => _found[Array.IndexOf(_known, name)];

    /// <summary>A member that has to be there. Where the owner is no object at all, that one error is enough.</summary>
    public Field Required(string name) => Sent(name) ?? new Field(default, _isObject ? _owner.Findings : new Findings(), _owner, name);

    public static JsonElement? Find(JsonElement value, string name)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var property in value.EnumerateObject())
            {
                if (IsNamed(JsonText.NameOf(property).Text, name))
                {
                    return property.Value;
                }
            }
        }

        return null;
    }

    private static bool IsNamed(string written, string name) => written.AsSpan().Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

    private void Collect()
    {
        List<string>? unknown = null;
        foreach (var property in _owner.Value.EnumerateObject())
        {
            var slot = SlotOf(property);
            if (slot < 0)
            {
                if ((unknown ??= []).Count < UnknownNamesExamined)
                {
                    unknown.Add(JsonText.NameOf(property).Text);
                }
            }
            else if (_found[slot] is not { } first)
            {
                _found[slot] = new Field(property.Value, _owner.Findings, _owner, _known[slot]);
            }
            else if (!JsonMarshal.GetRawUtf8Value(first.Value).SequenceEqual(JsonMarshal.GetRawUtf8Value(property.Value)))
            {
                first.Refuse("is one of two different values for this field");
            }
        }

        unknown?.ForEach(WarnOfNearMiss);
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

    private void WarnOfNearMiss(string name)
    {
        if (NearMiss.Of(name, [.. _known.Where(candidate => this[candidate] is null)]) is { } meant)
        {
            _owner.Findings.Warn($"{_owner.PathTo(name)} is not a known field and was ignored; did you mean {UserText.Quote(meant)}?");
        }
    }
}
