using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MotorControl.Generators;

/// <summary>The rules that settings and signals share.</summary>
internal static class TypeRules
{
    /// <summary>The library's <c>SettingInfo.MaxNumber</c>.</summary>
    public const int MaxNumber = 9999;

    private static readonly Regex _key = new(@"^[a-z][a-z0-9]*(_[a-z0-9]+)*\z");

    /// <summary>Checks that code can be added to a type, and returns whether it can.</summary>
    public static bool Check(INamedTypeSymbol type, bool hasSettings, bool hasSignals, Findings findings)
    {
        for (var each = type; each is not null; each = each.ContainingType)
        {
            var parts = each.DeclaringSyntaxReferences.Select(part => (TypeDeclarationSyntax)part.GetSyntax());
            if (!parts.All(part => part.Modifiers.Any(SyntaxKind.PartialKeyword)))
            {
                findings.Add(Findings.Holder, each, "must be partial, so that the code for the declarations in it can be added.");
            }
        }

        if (type.IsRefLikeType || type.IsFileLocal)
        {
            findings.Add(Findings.Holder, type, "cannot be a ref struct or a file-local type.");
        }
        else if (hasSignals && !type.IsValueType)
        {
            findings.Add(Findings.Holder, type, "declares signals, so it must be a struct.");
        }
        else if (hasSettings && !type.IsValueType && !type.IsRecord)
        {
            findings.Add(Findings.Holder, type, "declares settings, so it must be a struct or a record.");
        }

        return !findings.HasErrors;
    }

    public static void CheckSpelling(IPropertySymbol property, string? key, Findings findings)
    {
        if (!_key.IsMatch(key ?? ""))
        {
            findings.Add(Findings.Key, property, $"is named \"{key}\". Use lower-case words joined by underscores, such as max_speed_rpm.");
        }
    }

    /// <summary>Refuses a unit that contradicts an ending by which values are converted.</summary>
    public static void CheckUnit(IPropertySymbol property, string key, string unit, ScalarKind kind, Findings findings)
    {
        if (KeyUnit.Of(key) is { IsScaled: true } ending && (unit != ending.Si || kind is ScalarKind.Whole))
        {
            findings.Add(Findings.Range, property,
                $"is named {key}, so it is converted from {ending.Label}. It must be a real number whose unit is \"{ending.Si}\".");
        }
    }

    public static void CheckHelp(IPropertySymbol property, Findings findings)
    {
        if (Help.Whole(property).Length == 0)
        {
            findings.Add(Findings.NoHelp, property, "has no help. Give it a well-formed XML summary, or a param if it is positional.");
        }
    }
}
