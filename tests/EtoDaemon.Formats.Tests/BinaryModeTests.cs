using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class BinaryModeTests
{
    private const string Data = """{"order":"汽轮机","task":"a"}""";

    private static readonly AttributeHeader[] Attributes =
        [new("id", Utf8("1")), new("type", Utf8("eto.task.completed")), new("subject", Utf8("hall"))];

    [Theory]
    [InlineData(Data, "utf-8")]
    [InlineData(Data, "utf-16")]
    [InlineData("\uFEFF" + Data, "utf-8")]
    [InlineData(Data + " // done", "utf-8")]
    [InlineData("""{"order":"汽轮机","task":"a","type":"weld","id":9,"message":{"text":"ok"}}""", "utf-8")]
    public void The_body_is_the_data(string body, string encoding)
    {
        var read = Assert.Single(Read(Encoding.GetEncoding(encoding).GetBytes(body)));

        Assert.Equal(("1", new TaskCompleted("汽轮机", "a")), (read.Id, read.Event?.Data));
    }

    [Theory]
    [InlineData("done", "data: \"done\" is not valid JSON")]
    [InlineData(Data + ""","time":"2030-01-01" """, "is not valid JSON")]
    [InlineData("[]", "data: [] must be an object")]
    [InlineData("", "data is missing")]
    public void A_body_that_is_no_data_is_rejected_under_its_shop(string body, string reason)
    {
        var read = Assert.Single(Read(Utf8(body)));

        Assert.Contains(reason, read.Reason);
        Assert.Equal(("hall", "1"), (read.Shop, read.Id));
    }

    [Theory]
    [InlineData("<>", "application/json")]
    [InlineData("[<>]", null)]
    [InlineData("""{"message":[<>]}""", null)]
    [InlineData("{broken", "Application/CloudEvents+json")]
    public void A_structured_message_keeps_its_bytes_whatever_its_headers(string layout, string? contentType)
    {
        var body = Utf8(layout.Replace("<>", Event("replan.requested", "{}")));

        Assert.Equal(body, BinaryMode.ToStructured(Attributes, contentType, body).ToArray());
    }

    [Fact]
    public void An_attribute_with_two_values_is_rejected() =>
        Assert.Contains(
            "two different values",
            EventReader.Read(BinaryMode.ToStructured([.. Attributes, new("id", Utf8("2"))], null, Utf8(Data)), Now)[0].Reason);

    [Fact]
    public void No_damage_to_the_body_reaches_the_attributes() => Assert.All(Enumerable.Range(0, 2_000), seed =>
        Assert.All(
            Read(new Mutator(seed).Mutate(Utf8(Data))).Where(read => read.Original.Span.StartsWith("{\"id\""u8)),
            read => Assert.Equal(("hall", "1", false), (read.Shop, read.Id, read.HasTime))));

    private static IReadOnlyList<ReadEvent> Read(byte[] body) => EventReader.Read(BinaryMode.ToStructured(Attributes, null, body), Now);
}
