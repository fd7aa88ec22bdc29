using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Formats.Tests;

internal static class Samples
{
    public const string Psplib = """
        ************************************************************************
        jobs (incl. supersource/sink ):  6
        RESOURCES
          - renewable                 :  2   R
          - nonrenewable              :  1   N
          - doubly constrained        :  0   D
        ************************************************************************
        PROJECT INFORMATION:
        pronr.  #jobs rel.date duedate tardcost  MPM-Time
            1      4      0        9        1        7
        ************************************************************************
        PRECEDENCE RELATIONS:
        jobnr.    #modes  #successors   successors
           1        1          2           2   3
           2        2          1           4
           3        1          1           4
           4        1          1           5
           5        1          1           6
           6        1          0
        ************************************************************************
        REQUESTS/DURATIONS:
        jobnr. mode duration  R 1  R 2  N 1
        ------------------------------------------------------------------------
          1      1     0       0    0    0
          2      1     3       2    0    6
                 2     5       0    1    2
          3      1     2       1    1    1
          4      1     0       0    0    0
          5      1     4       3    0    0
          6      1     0       0    0    0
        ************************************************************************
        RESOURCEAVAILABILITIES:
          R 1  R 2  N 1
            3    2    7
        ************************************************************************
        """;

    public const string Mista = "2\n0\n7\nsets/a.mm\n3\n7\nsets\\a.mm\n3\n4\t-1\t-1\n";

    public static readonly Instant Now = Instant.FromUtc(2027, 1, 4, 8, 0);

    public static readonly ShopSetup Shop =
        ShopSheets.FromCounts([("junior", 4), ("senior", 2)]) with { Equipment = new Dictionary<string, int> { ["crane"] = 1 } };

    public static string ExamplePath(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    public static byte[] Example(string name) => File.ReadAllBytes(ExamplePath(name));

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Event(string type, string data, string id = "1") =>
        $$"""{"id":"{{id}}","source":"mes","type":"eto.{{type}}","subject":"hall","time":"2027-01-04T08:00:00Z","data":{{data}}}""";

    public static ReadEvent ReadOne(string message) => Assert.Single(EventReader.Read(Utf8(message), Now));

    public static T Data<T>(string type, string data)
        where T : EventData
    {
        var read = ReadOne(Event(type, data));
        Assert.Null(read.Reason);
        return Assert.IsType<T>(read.Event!.Data);
    }

    public static SheetResult Sheet(string csv, SheetOptions? options = null) =>
        OrderSheet.Read(Utf8(csv), (options ?? new()) with { Setup = Shop });

    public static IReadOnlyList<OrderSpec> Orders(SheetResult sheet)
    {
        Assert.Empty(sheet.Errors);
        return sheet.Orders;
    }

    /// <summary>Orders as JSON, since records compare their lists by reference.</summary>
    public static string AsJson(IReadOnlyList<OrderSpec> orders) =>
        Encoding.UTF8.GetString(ShopFileJson.ToBytes(new ShopFile("hall", null, null, orders)));

    public static IReadOnlyList<string> Errors(string name, string text, InputOptions? options = null) =>
        Assert.Throws<InputException>(() => InputFile.Read(name, Utf8(text), options)).Errors;
}
