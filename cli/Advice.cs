using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using FunctorGen.Language;

namespace FunctorGen.Tool;

/// <summary>Says what is wrong with a command line, and what may have been meant.</summary>
internal static class Advice
{
    /// <summary>Null if the command can run.</summary>
    public static string? MistakeIn(ParseResult given)
    {
        var command = given.CommandResult.Command;
        if (given.Action is not ParseErrorAction)
        {
            return MisspeltOption(given, onlyIfNear: true);
        }

        if (MisspeltOption(given, onlyIfNear: false) is { } misspelt)
        {
            return misspelt;
        }

        if (given.UnmatchedTokens is not [var unknown, ..])
        {
            return given.Errors[0].Message;
        }

        var mistake = $"'{unknown}' is no command, option or argument here.";
        if (command.Subcommands.Count > 0)
        {
            return mistake + Suggestion(Spelling.Nearest(unknown, [.. command.Subcommands.Select(other => other.Name)]));
        }

        var takesOutput = command.Options.Any(option => option.Aliases.Contains("-o"));
        return takesOutput ? $"{mistake} To write to that file, give -o {unknown}." : mistake;
    }

    /// <summary>The parser takes an unknown option for the next argument, so arguments are looked at too.</summary>
    private static string? MisspeltOption(ParseResult given, bool onlyIfNear)
    {
        if (given.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        var command = given.CommandResult.Command;
        string[] names = [.. command.Options.Select(option => option.Name), "--help"];
        var arguments = command.Arguments.SelectMany(argument => given.GetResult(argument)?.Tokens ?? []).Select(token => token.Value);
        foreach (var word in arguments.Concat(given.UnmatchedTokens).Where(word => word is ['-', _, ..] && !File.Exists(word)))
        {
            var written = "--" + word.TrimStart('-').Split('=')[0];
            var nearest = written.Length <= 4 ? null : Spelling.Nearest(written, names) ?? OnlyOneStartingWith(written, names);
            if (nearest is not null || !onlyIfNear)
            {
                return $"'{word}' is no command, option or argument here.{Suggestion(nearest)}";
            }
        }

        return null;
    }

    private static string? OnlyOneStartingWith(string start, string[] names) =>
        Array.FindAll(names, name => name.StartsWith(start, StringComparison.Ordinal)) is [var only] ? only : null;

    private static string Suggestion(string? name) => name is null ? "" : $" Did you mean '{name}'?";
}
