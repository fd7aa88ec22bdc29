using System.Buffers.Text;
using System.Security.Cryptography;

namespace EtoDaemon.Access;

/// <summary>Marks a route that a phone pass opens. Where the route has a <c>{shop}</c>, it must be the pass's.</summary>
internal sealed record OpenToPhonePass;

/// <summary>
/// What a wall's QR code carries in place of a token: the right to read one shop's display and live plan for some days.
/// A pass is signed with a token, so every replica can check it, and withdrawing that token ends it.
/// </summary>
internal sealed class PhonePasses(SettingsReader read, AccessSettings access)
{
    public const string Parameter = "pass";

    private const int SignatureBytes = 16;

    private readonly int _days = read.Whole("PhonePassDays", 0, 0, 366);

    /// <summary>Null where passes are off or none is needed. It lasts the set days beyond the UTC day of issue.</summary>
    public string? Issue(string shop, DateTimeOffset now) =>
        _days > 0 && access.NeedsToken ? Sign(access.SigningKeys.First(), shop, DayOf(now) + _days) : null;

    /// <param name="shop">Null for a file of the pages, which any shop's pass opens.</param>
    public bool Opens(string? pass, string? shop, DateTimeOffset now) =>
        _days > 0
        && pass?.Split('.') is [var owner, var day, _]
        && (shop ?? owner) == owner
        && int.TryParse(day, NumberStyles.None, CultureInfo.InvariantCulture, out var lastDay)
        && DayOf(now) <= lastDay
        && access.SigningKeys.Any(key =>
            CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(Sign(key, owner, lastDay)), Encoding.UTF8.GetBytes(pass)));

    private static int DayOf(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Days;

    private static string Sign(byte[] key, string shop, int lastDay)
    {
        var claim = string.Create(CultureInfo.InvariantCulture, $"{shop}.{lastDay}");
        return $"{claim}.{Base64Url.EncodeToString(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(claim)).AsSpan(0, SignatureBytes))}";
    }
}
