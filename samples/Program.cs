using Samples;

string[] names = args is [] ? [nameof(ServerCluster)] : args;
if (!names.All(Catalogue.All.ContainsKey))
{
    Console.Error.WriteLine($"The samples are {string.Join(", ", Catalogue.All.Keys)}.");
    return 2;
}

foreach (var name in names)
{
    Catalogue.All[name](Console.Out);
}

return 0;
