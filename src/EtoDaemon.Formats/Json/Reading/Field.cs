using System.Runtime.InteropServices;
using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>
/// A JSON value that knows its path. Reading a bad value records an error and returns a stand-in, so that reading goes on and
/// finds the other errors too. Whoever reads must discard the result where there were errors.
/// </summary>
internal sealed class Field(JsonElement value, Findings findings, Field? parent, string? name, int index = 0)
{
    private const int ShownBytes = 60;

    public bool IsRefused { get; private set; }

    public JsonElement Value => value;

    public Findings Findings => findings;

    public bool IsNull => value.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    /// <summary>Exports write an empty string where they have no value.</summary>
    public bool IsBlank => IsNull || (value.ValueKind == JsonValueKind.String && JsonMarshal.GetRawUtf8Value(value).Length == 2);

    public string Path => parent is null ? name ?? "" : name is null ? $"{parent.Path}[{index}]" : Join(parent.Path, name);

    /// <summary>Of the times within it that have no offset.</summary>
    public string TimeZone { get => field ?? parent?.TimeZone ?? "UTC"; set; }

    private string PathWithoutPositions => parent is null ? name ?? ""
        : name is null ? parent.PathWithoutPositions
        : Join(parent.PathWithoutPositions, name);

    public static Field Root(JsonElement value, Findings findings, string? name = null) => new(value, findings, null, name);

    /// <summary>Records that this value is wrong. Only its first fault counts, since the others follow from it.</summary>
    public void Refuse(string fault)
    {
        if (!IsRefused)
        {
            findings.Error(value.ValueKind == JsonValueKind.Undefined ? $"{Path} is missing" : $"{Place()}{Shown()} {fault}");
        }

        IsRefused = true;
    }

    public void RefuseIf(string? fault)
    {
        if (fault is not null)
        {
            Refuse(fault);
        }
    }

    public void Warn(string remark) => findings.Warn($"{Place()}{Shown()} {remark}");

    public void WarnIf(string? remark)
    {
        if (remark is not null && !IsRefused)
        {
            Warn(remark);
        }
    }

    /// <summary>Records that this value is wrong, and that the input counts without it.</summary>
    public void IgnoreValue(string fault, string consequence = "it was ignored") =>
        findings.IgnoreValue($"{Place()}{Shown()} {fault}", consequence);

    /// <summary>Records that this field is not used. See <see cref="IgnoredField.Explanation"/>.</summary>
    public void Ignore(string? explanation)
    {
        var path = Path;
        findings.Ignore(new IgnoredField(path.Contains('[') ? PathWithoutPositions : path, path, explanation));
    }

    /// <summary>Any text. A number counts as its text.</summary>
    public string Text()
    {
        var (text, sound) = Scalar();
        RefuseIf(sound ? null : "is not valid Unicode; send it as UTF-8");
        return text;
    }

    public string Id()
    {
        var id = Text();
        RefuseIf(UserText.IdFault(id));
        WarnIf(id.Contains('\uFFFD') ? "holds U+FFFD, which stands for a character that was lost on the way" : null);
        return id;
    }

    public string? Remark()
    {
        if (value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            Warn("is not text and was ignored");
            return null;
        }

        var (text, sound) = Scalar();
        WarnIf(sound ? null : "is not valid Unicode, so some of its characters were replaced; send it as UTF-8");
        WarnIf(text.Contains('\0') ? "holds NUL, which was replaced" : null);
        WarnIf(text.Length > Limits.TextLength ? $"was cut to the limit of {Limits.TextLength} characters" : null);
        return UserText.Remark(text);
    }

    public double Number(double least = double.MinValue, double most = double.MaxValue)
    {
        double? number = null;
        if (value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var parsed))
        {
            number = parsed;
        }
        else if (value.ValueKind == JsonValueKind.String && Scalar().Text is var text)
        {
            RefuseIf(
                text.Contains(',') && NumberText.IsAmbiguous(text) ? "could be thousands or decimals; write it without the comma" : null);
            number = NumberText.Parse(text, '.');
        }

        RefuseIf(number is null ? "is not a number" : NumberText.RangeFault(number.Value, least, most));
        return Math.Clamp(number ?? 0, least, most);
    }

    public int Count(int least, int most)
    {
        var number = Number(least, most);
        RefuseIf(double.IsInteger(number) ? null : "must be a whole number");
        return (int)number;
    }

    public bool Flag()
    {
        var text = value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetRawText() : Text().Trim().ToLowerInvariant();
        RefuseIf(text is "true" or "yes" or "1" or "false" or "no" or "0" ? null : "must be true or false");
        return text is "true" or "yes" or "1";
    }

    public T Choice<T>()
        where T : struct, Enum
    {
        var choice = EnumText.Parse<T>(Text());
        RefuseIf(choice is null ? $"must be one of {string.Join(", ", EnumText.Names<T>())}" : null);
        return choice ?? default;
    }

    public Moment Time(BareDate bare = BareDate.Start)
    {
        var time = AnyTime(bare);

        // A period that includes the last day of the range ends at the midnight after it.
        var endsTheRange = bare == BareDate.End && time.Local == new LocalDateTime(Limits.LastYear + 1, 1, 1, 0, 0);
        RefuseIf(endsTheRange ? null : TimeText.RangeFault(time.Local.Date));

        // The span 08:00-16:00 reads as a time with an offset.
        WarnIf(time.Offset < Offset.FromHours(-12) || time.Offset > Offset.FromHours(14)
            ? "was read as a time with an offset from UTC, though no time zone has that offset"
            : null);
        return IsRefused ? default : time;
    }

    /// <summary>A time in any year.</summary>
    public Moment AnyTime(BareDate bare = BareDate.Start)
    {
        var time = value.ValueKind == JsonValueKind.String ? TimeText.Parse(Text(), bare) : null;
        RefuseIf(time is null ? $"is not a time; write it like {TimeText.Example}" : null);
        return time ?? default;
    }

    /// <summary>A list's items. A lone value counts as a list of one, as PowerShell and XML converters write it.</summary>
    public List<T> List<T>(Func<Field, T> read, int most = int.MaxValue)
    {
        if (IsNull)
        {
            Refuse("must be a list");
            return [];
        }

        if (value.ValueKind != JsonValueKind.Array)
        {
            return [read(this)];
        }

        if (value.GetArrayLength() > most)
        {
            Refuse($"has {value.GetArrayLength()} items; the limit is {most}");
            return [];
        }

        var items = new List<T>(value.GetArrayLength());
        foreach (var item in value.EnumerateArray())
        {
            items.Add(read(new Field(item, findings, this, null, items.Count)));
        }

        return items;
    }

    public List<string> DistinctIds(int most)
    {
        var ids = List(item => item.Id(), most);
        List<string> distinct = [.. ids.Distinct()];
        if (distinct.Count < ids.Count && ids.CountBy(id => id).First(entry => entry.Value > 1).Key is { Length: > 0 } repeated)
        {
            Warn($"lists {UserText.Quote(repeated)} more than once; it counts once");
        }

        return distinct;
    }

    /// <summary>An object whose members are named by the user. Members without a value are left out.</summary>
    public Dictionary<string, T> Map<T>(Func<Field, T> read)
    {
        var map = new Dictionary<string, T>();

        // PHP writes an empty map as an empty list.
        if ((value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0) || !ExpectObject())
        {
            return map;
        }

        if (value.GetPropertyCount() > Limits.NamesPerMap)
        {
            Refuse($"has {value.GetPropertyCount()} names; the limit is {Limits.NamesPerMap}");
            return map;
        }

        foreach (var property in value.EnumerateObject())
        {
            var (key, sound) = JsonText.NameOf(property);
            var member = new Field(property.Value, findings, this, key);
            if ((sound ? UserText.IdFault(key) : "is not valid Unicode") is { } fault)
            {
                findings.Error($"{Place()}the name {UserText.Quote(key)} {fault}");
            }
            else if (!member.IsBlank && !map.TryAdd(key, read(member)))
            {
                member.Refuse("is the second value for this name");
            }
        }

        WarnOfAlikeNames(map);
        return map;
    }

    public Members Object(params string[] known) => new(this, ExpectObject(), known);

    /// <param name="lenient">Those of <paramref name="known"/> that an earlier release ignored, and that must not cause a refusal.</param>
    public Members Object(string[] known, string[] lenient) => new(this, ExpectObject(), known, lenient);

    /// <summary>Reads a field that an earlier release ignored. A bad value is still ignored, with a warning.</summary>
    public T? Leniently<T>(Func<Field, T> read, string consequence = "it was ignored", T? otherwise = default)
    {
        var trial = new Findings();
        var result = read(new Field(value, trial, parent, name, index));
        foreach (var error in trial.Errors)
        {
            findings.IgnoreValue(error, consequence);
        }

        findings.AddWarningsOf(trial);
        return trial.ErrorCount == 0 ? result : otherwise;
    }

    private static string Join(string path, string member)
    {
        var shown = member.Length == 0 ? "\"\"" : UserText.Printable(UserText.Shorten(member, ShownBytes));
        return path.Length == 0 ? shown : $"{path}.{shown}";
    }

    // Where names are matched in any letter case these merge, and elsewhere one of them names nothing.
    private void WarnOfAlikeNames<T>(Dictionary<string, T> map)
    {
        if (map.Count > 1)
        {
            foreach (var alike in map.Keys.GroupBy(key => key.Trim(), StringComparer.OrdinalIgnoreCase).Where(group => group.Count() > 1))
            {
                findings.Warn(
                    $"{Place()}the names {string.Join(" and ", alike.Take(2).Select(UserText.Quote))} "
                    + "differ only in letter case or spaces; if they mean the same, give it once");
            }
        }
    }

    private bool ExpectObject()
    {
        RefuseIf(value.ValueKind == JsonValueKind.Object ? null : "must be an object");
        return value.ValueKind == JsonValueKind.Object;
    }

    private (string Text, bool Sound) Scalar()
    {
        RefuseIf(value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? null : "must be text");
        return value.ValueKind switch
        {
            JsonValueKind.String => JsonText.StringOf(value),
            JsonValueKind.Number => (value.GetRawText(), true),
            _ => ("", true),
        };
    }

    private string Place() => Path is { Length: > 0 } path ? $"{path}: " : "";

    private string Shown()
    {
        var raw = JsonMarshal.GetRawUtf8Value(value);
        return value.ValueKind == JsonValueKind.String
            ? UserText.Quote(JsonText.StringOf(value).Text)
            : UserText.Printable(string.Join(' ', Encoding.UTF8.GetString(raw[..Math.Min(raw.Length, ShownBytes)])
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))) + (raw.Length > ShownBytes ? "…" : "");
    }
}
