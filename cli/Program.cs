using FunctorGen.Memory;
using FunctorGen.Tool;

Garbage.OwnsProcess = true;
Arena.ReturnFreedMemory();
using var terminal = Terminal.OfProcess();
return CommandLine.Run(args, terminal);
