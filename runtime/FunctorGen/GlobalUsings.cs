global using FunctorGen.Hosting;
global using FunctorGen.Memory;
