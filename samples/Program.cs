using Samples;

if (!Catalogue.All.TryGetValue(args.FirstOrDefault() ?? nameof(ServerCluster), out var run))
{
    Console.Error.WriteLine($"The samples are {string.Join(", ", Catalogue.All.Keys)}.");
    return 2;
}

run(Console.Out);
return 0;
