// These tests mostly wait for servers and time-outs, so more of them run at once than a small machine has cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
