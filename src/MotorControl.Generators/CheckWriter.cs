using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>Writes the two checks that every image holds, so each line here costs flash.</summary>
internal static class CheckWriter
{
    private const string Check = "ref " + Code.Library + ".SettingCheck check";

    // The copies of groups then leave the stack before the drive's tuning is derived.
    private const string NoInlining =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    /// <summary>Writes the check of the fixed ranges.</summary>
    public static void WriteRanges(Code code, INamedTypeSymbol type, List<Setting> settings)
    {
        string head = $"void {Code.Settings}.Check({Check})";
        if (type.IsValueType)
        {
            // Code that holds the struct by `in` can call this without the copy that a constraint would make.
            code.Line($"readonly {head} => CheckRanges(ref check);").Line().Line(NoInlining);
            head = $"internal readonly void CheckRanges({Check})";
        }

        code.Member(head, () => settings.ForEach(setting => WriteRange(code, setting, type.ContainingAssembly)));
    }

    /// <summary>Writes the check of what cannot change once the drive exists.</summary>
    public static void WriteChanges(Code code, string self, List<Setting> settings) =>
        code.Member($"readonly void {Code.SettingsOf(self)}.CheckChange(in {self} inForce, {Check})", () =>
        {
            foreach (var setting in settings.SelectMany(setting => setting.Tree).Where(setting => !setting.IsLive))
            {
                WriteChange(code, setting);
            }
        });

    private static bool HasFixedRange(Setting setting) => setting.Kind switch
    {
        ScalarKind.Choice => true,
        ScalarKind.Real or ScalarKind.Wide => setting.HasLimit || setting.Bounds is null,
        _ => setting.HasLimit,
    };

    private static void WriteRange(Code code, Setting setting, IAssemblySymbol home)
    {
        string value = setting.AccessFrom("this");
        if (!setting.IsGroup)
        {
            WriteLimits(code, setting, value);
            return;
        }

        // A group from another assembly may have gained a range since this one was compiled.
        bool mayHaveRanges = setting.Tree.Any(member => member.IsGroup
            ? member.Members.Count == 0 || !SymbolEqualityComparer.Default.Equals(member.Type.ContainingAssembly, home)
            : HasFixedRange(member));
        if (mayHaveRanges && setting.IsOptional)
        {
            code.Block($"if ({value}.HasValue)", () => WriteMembers(value + ".GetValueOrDefault()"));
        }
        else if (mayHaveRanges)
        {
            WriteMembers(value);
        }

        // The group's own check knows its settings only by their bare names, and a chip cannot join two strings.
        void WriteMembers(string group)
        {
            if (setting.Members.Count > 0 && setting.Path.Any(step => step.NamesMembers))
            {
                setting.Members.ForEach(member => WriteRange(code, member, home));
            }
            else
            {
                code.Line($"check.Declared({group});");
            }
        }
    }

    private static void WriteLimits(Code code, Setting setting, string value)
    {
        if (!HasFixedRange(setting))
        {
            return;
        }

        string name = Code.Literal(setting.RefusalName);
        string limits = $"{Code.Literal(setting.Min)}, {Code.Literal(setting.Max)}";
        var choices = setting.Choices;
        if (choices.Count > 0 && setting.Max - setting.Min >= choices.Count)
        {
            var allowed = choices.Select(choice => $"{Code.NameOf(setting.Type)}.{Code.Identifier(choice.Name)}");
            string pattern = string.Join(" or ", setting.IsOptional ? allowed.Prepend("null") : allowed);
            code.Line($"check.Require({name}, {value} is {pattern}, \"it is none of the choices\");");
        }
        else if (setting.IsOptional && setting.Kind == ScalarKind.Real)
        {
            code.Line($"check.Optional({name}, {value}, {limits});");
        }
        else if (setting.IsOptional)
        {
            code.Block($"if ({value}.HasValue)", () => code.Line($"check.Range({name}, (float){value}.GetValueOrDefault(), {limits});"));
        }
        else
        {
            code.Line($"check.Range({name}, (float){value}, {limits});");
        }
    }

    private static void WriteChange(Code code, Setting setting)
    {
        var (next, old) = (setting.AccessFrom("this"), setting.AccessFrom("inForce"));
        string? comparison = setting switch
        {
            { IsGroup: true, Members.Count: > 0 } => setting.IsOptional ? $"{next}.HasValue == {old}.HasValue" : null,
            { IsGroup: true, IsOptional: true } =>
                $"{next}.HasValue == {old}.HasValue && {next}.GetValueOrDefault().Equals({old}.GetValueOrDefault())",
            { IsGroup: true } => $"{next}.Equals({old})",
            { IsOptional: true } or { Kind: ScalarKind.Choice } => $"{next} == {old}",
            _ => $"{next}, {old}",
        };
        if (comparison is not null)
        {
            code.Line($"check.Unchanged({Code.Literal(setting.RefusalName)}, {comparison});");
        }
    }
}
