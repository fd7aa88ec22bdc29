using System.Text.Json;

namespace EtoDaemon.Formats.Text;

/// <summary>An enum's members as users see them: <c>FloorSpace</c> is <c>floor-space</c>.</summary>
internal static class EnumText
{
    public static string Name<T>(T value)
        where T : struct, Enum => MembersOf<T>.Names[Array.IndexOf(MembersOf<T>.Values, value)];

    public static IReadOnlyList<string> Names<T>()
        where T : struct, Enum => MembersOf<T>.Names;

    public static T? Parse<T>(string text)
        where T : struct, Enum
    {
        var index = Array.IndexOf(MembersOf<T>.Names, text);
        index = index >= 0 ? index : Array.FindIndex(MembersOf<T>.Names, name => Spelling.Fold(name) == Spelling.Fold(text));
        return index >= 0 ? MembersOf<T>.Values[index] : null;
    }

    private static class MembersOf<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
    }
}
