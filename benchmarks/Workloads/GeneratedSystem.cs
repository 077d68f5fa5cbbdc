using System.Text;

namespace FunctorGen.Benchmarks.Workloads;

/// <summary>Appends one state's value in CoPaR's syntax and in Boa's. States are asked for in order.</summary>
internal delegate void StateWriter(int state, StringBuilder copar, StringBuilder boa);

internal sealed record GeneratedSystem(string Functor, int States, StateWriter Write);
