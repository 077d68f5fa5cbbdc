using Samples;

ServerCluster.Run(Console.Out);
