namespace EtoDaemon.Access;

/// <summary>The page that asks for a token, in the languages of the floor's pages, which it stands before.</summary>
internal sealed record SignInWords(string Language, string Needed, string Wrong, string Help, string ScanAgain, string Token, string Open)
{
    private static readonly SignInWords[] All =
    [
        new("en", "This page needs a token", "That token is not valid",
            "Whoever runs EtoDaemon has one for displays and one for planners. This browser will remember it.",
            "To see your tasks, scan the code on the wall display again.", "Token", "Open"),
        new("de", "Diese Seite braucht ein Token", "Dieses Token ist ungültig",
            "Wer EtoDaemon betreibt, hat eines für Anzeigen und eines für die Planung. Dieser Browser merkt es sich.",
            "Um Ihre Aufgaben zu sehen, scannen Sie den Code an der Wandanzeige erneut.", "Token", "Öffnen"),
        new("zh", "此页面需要令牌", "令牌无效",
            "请向 EtoDaemon 管理员索取看板令牌或计划员令牌。此浏览器会记住它。",
            "要查看您的任务，请重新扫描看板上的二维码。", "令牌", "打开"),
    ];

    public static SignInWords For(HttpRequest request) =>
        request.GetTypedHeaders().AcceptLanguage.OrderByDescending(asked => asked.Quality ?? 1).Select(asked => asked.Value.Value)
            .Prepend(request.Query["lang"].LastOrDefault())
            .SelectMany(tag => All.Where(words => words.Language.Equals(tag?.Split('-', '_')[0], StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(All[0]);
}
