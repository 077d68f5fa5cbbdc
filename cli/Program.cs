using FunctorGen.Tool;

return CommandLine.Run(args, Terminal.OfProcess(), CancellationToken.None);
