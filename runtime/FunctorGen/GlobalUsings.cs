global using FunctorGen.Memory;
