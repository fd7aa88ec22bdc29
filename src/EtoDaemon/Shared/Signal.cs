using System.Threading.Channels;

namespace EtoDaemon.Shared;

/// <summary>Wakes one loop. Any number of calls while it is busy wake it once more.</summary>
internal sealed class Signal
{
    private readonly Channel<bool> _channel =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public void Set() => _channel.Writer.TryWrite(true);

    public async Task WaitAsync(CancellationToken cancellation) => await _channel.Reader.ReadAsync(cancellation);

    /// <summary>Returns when set, or after the time-out.</summary>
    public async Task WaitAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        using var timer = new Timer(_ => Set(), null, timeout, Timeout.InfiniteTimeSpan);
        await WaitAsync(cancellation);
    }
}
