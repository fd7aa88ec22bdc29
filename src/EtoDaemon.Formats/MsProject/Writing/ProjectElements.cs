using System.Xml;
using NodaTime.Text;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>Writes values in the schema's forms. A null is left out.</summary>
internal sealed class ProjectElements(XmlWriter xml, DateTimeZone zone)
{
    // The longest that MS Project takes in a name or a custom field.
    private const int NameLength = 255;

    public void Group(string name, Action content)
    {
        xml.WriteStartElement(name, Mspdi.Namespace);
        content();
        xml.WriteEndElement();
    }

    public void Text(string name, string? text, int length = NameLength)
    {
        if (text is not null)
        {
            xml.WriteElementString(name, Mspdi.Namespace, UserText.Shorten(Allowed(text), length));
        }
    }

    public void Number(string name, long? number) => Text(name, number?.ToString(CultureInfo.InvariantCulture));

    public void Flag(string name, bool isSet) => Text(name, isSet ? "1" : "0");

    public void Time(string name, Instant? time) => Time(name, time?.InZone(zone).LocalDateTime);

    public void Time(string name, LocalDateTime? time) =>
        Text(name, time is { } local ? LocalDateTimePattern.GeneralIso.Format(local) : null);

    public void Clock(string name, int minute) => Text(name, $"{minute / 60 % 24:00}:{minute % 60:00}:00");

    public void Duration(string name, long minutes) => Text(name, $"PT{minutes / 60}H{minutes % 60}M0S");

    public void CustomValue(string field, string value) => Group("ExtendedAttribute", () =>
    {
        Text("FieldID", field);
        Text("Value", value);
    });

    /// <summary>XML has no way to write most control characters, so they are spelt out. Two ids that differ in them stay apart.</summary>
    private static string Allowed(string text)
    {
        if (text.All(XmlConvert.IsXmlChar))
        {
            return text;
        }

        var allowed = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            allowed.Append(rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return allowed.ToString();
    }
}
