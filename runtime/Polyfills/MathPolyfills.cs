namespace FunctorGen.Polyfills;

internal static class MathPolyfills
{
    extension(Math)
    {
        public static Int128 BigMul(long left, long right)
        {
            var high = Math.BigMul(left, right, out var low);
            return new((ulong)high, (ulong)low);
        }

        public static UInt128 BigMul(ulong left, ulong right)
        {
            var high = Math.BigMul(left, right, out var low);
            return new(high, low);
        }
    }
}
