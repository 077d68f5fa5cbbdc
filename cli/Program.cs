using FunctorGen.Tool;

using var terminal = Terminal.OfProcess();
return CommandLine.Run(args, terminal);
