namespace EtoDaemon.Planning.Tests.Stories;

/// <summary>Tasks with links and waits, for a <see cref="Story"/>.</summary>
internal static class Links
{
    public const string Furnace = "'equipment':{'furnace':1}";
    public const string InFurnace = "'elapsed':true," + Furnace;
    public const string StartStart = "'type':'start-start'";
    public const string FinishFinish = "'type':'finish-finish'";
    public const string StartFinish = "'type':'start-finish'";

    /// <summary>A task with one mode and one link.</summary>
    /// <param name="target">As in "a" or "U/a".</param>
    /// <param name="link">The link's other fields.</param>
    public static string Linked(string id, double hours, string target, string link = "", string mode = "'crew':{'junior':1}") =>
        $"'task':'{id}','after':[{To(target, link)}],'modes':[{{'hours':{hours},{mode}}}]";

    public static string To(string target, string link = "") =>
        $"{{{(target.Split('/') is [var order, _] ? $"'order':'{order}'," : "")}'task':'{target.Split('/')[^1]}'"
        + $"{(link.Length > 0 ? "," : "")}{link}}}";
}
