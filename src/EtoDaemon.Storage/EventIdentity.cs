using System.Security.Cryptography;
using System.Text;

namespace EtoDaemon.Storage;

/// <summary>What makes a stored event unique within its shop, short enough to index. Stored data depends on it: never change it.</summary>
internal static class EventIdentity
{
    public static Guid Of(EventKey key) => Hash(Encoding.UTF8.GetBytes($"{StoredText.Escape(key.Source)}\0{StoredText.Escape(key.Id)}"));

    /// <summary>By its bytes, so that a redelivery is a repeat while a corrected resend under the same id is not.</summary>
    public static Guid OfUnreadable(ReadOnlySpan<byte> body) => Hash([0xFF, .. SHA256.HashData(body)]);

    private static Guid Hash(ReadOnlySpan<byte> bytes) => new(SHA256.HashData(bytes).AsSpan(0, 16), bigEndian: true);
}
