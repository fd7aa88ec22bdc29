using System.Threading.RateLimiting;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Replanning;

/// <summary>
/// Lets previews and uploads take turns, since a workbook takes many times its size in memory, and so does a copy of a shop. A shop has
/// one turn at a time, so that it cannot hold up the others.
/// </summary>
internal sealed class Previews(ShopReader shops, ServeSettings settings) : IDisposable
{
    private const int MostAtOnce = 4;
    private const int MostWaiting = 32;
    private const int LargeFileBytes = 4 * 1024 * 1024;

    private readonly ConcurrencyLimiter _replica = new(Queued(MostAtOnce));
    private readonly ConcurrencyLimiter _largeFiles = new(Queued(1));
    private readonly PartitionedRateLimiter<string> _byShop =
        PartitionedRateLimiter.Create<string, string>(shop => RateLimitPartition.GetConcurrencyLimiter(shop, _ => Queued(1)));

    /// <param name="patience">For the database.</param>
    public Task<T> WithCopyAsync<T>(string shop, TimeSpan patience, Func<ShopCopy, Task<T>> use, CancellationToken aborted) =>
        TimeLimit.RunAsync(settings, async cancellation =>
        {
            using var ofShop = Granted(await _byShop.AcquireAsync(shop, cancellationToken: cancellation));
            using var ofReplica = Granted(await _replica.AcquireAsync(cancellationToken: cancellation));
            return await use(await shops.CopyAsync(shop, patience, cancellation));
        }, aborted);

    /// <summary>Large files are read one at a time.</summary>
    public async Task<T> ReadFileAsync<T>(ReadOnlyMemory<byte> file, Func<T> read, CancellationToken cancellation)
    {
        using var turn = OrderSheet.UnpackedLength(file) > LargeFileBytes ? await _largeFiles.AcquireAsync(1, cancellation) : null;
        return await OwnThread.RunAsync(read);
    }

    public void Dispose()
    {
        _byShop.Dispose();
        _replica.Dispose();
        _largeFiles.Dispose();
    }

    private static ConcurrencyLimiterOptions Queued(int atOnce) => new() { PermitLimit = atOnce, QueueLimit = MostWaiting };

    private static RateLimitLease Granted(RateLimitLease turn) => turn.IsAcquired ? turn : throw new BadHttpRequestException(
        $"{MostWaiting} previews and uploads already wait for their turn. Try again in a second.", StatusCodes.Status429TooManyRequests);
}
