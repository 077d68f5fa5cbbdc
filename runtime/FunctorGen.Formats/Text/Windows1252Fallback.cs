using System.Text;

namespace FunctorGen.Formats.Text;

/// <summary>Decodes the bytes that are not UTF-8 as Windows-1252. Different bytes stay different, so no two names become one.</summary>
internal sealed class Windows1252Fallback : DecoderFallback
{
    // The characters of the bytes 0x80 to 0x9F. From 0xA0 on, the code page agrees with Unicode.
    private const string Upper = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    public static Encoding Utf8 => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private byte[] _bytes = [];
        private int _next;

        public override int Remaining => _bytes.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_bytes, _next) = (bytesUnknown, 0);
            return true;
        }

        public override char GetNextChar()
        {
            var unknown = Remaining == 0 ? 0 : _bytes[_next++];
            return unknown is >= 0x80 and < 0xA0 ? Upper[unknown - 0x80] : (char)unknown;
        }

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
