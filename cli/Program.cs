using FunctorGen.Hosting;
using FunctorGen.Tool;

Garbage.OwnsProcess = true;
using var terminal = Terminal.OfProcess();
return CommandLine.Run(args, terminal);
