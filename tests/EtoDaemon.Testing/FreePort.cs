using System.Net.NetworkInformation;

namespace EtoDaemon.Testing;

internal static class FreePort
{
    // Below the ports of outgoing connections and of deploy/local, so that a port stays free while its daemon restarts.
    private const int First = 10_100;
    private const int Count = 1_900;

    private static int handedOut = Random.Shared.Next(Count);

    public static int Next()
    {
        var taken = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Select(listener => listener.Port).ToHashSet();
        return Enumerable.Range(0, Count)
            .Select(_ => First + (Interlocked.Increment(ref handedOut) % Count))
            .First(port => !taken.Contains(port));
    }
}
