using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>Finds what is wrong with a type's settings, alone and together with those of its groups.</summary>
internal static class SettingRules
{
    public static void Check(INamedTypeSymbol type, List<Setting> settings, Findings findings)
    {
        foreach (var setting in settings.Where(each => SymbolEqualityComparer.Default.Equals(each.Property.ContainingType, type)))
        {
            CheckProperty(setting, type.IsValueType, findings);
        }

        CheckKeys(settings, findings);
        if (type.IsValueType && settings.Count > 0)
        {
            CheckNumbers(settings, findings);
            foreach (var property in type.GetMembers().OfType<IPropertySymbol>().Where(each => IsUndeclared(each, settings)))
            {
                findings.Add(Findings.Undeclared, property, "has no [Setting] or [SettingGroup], so no check, file or link reaches it.");
            }
        }
    }

    private static bool IsUndeclared(IPropertySymbol property, List<Setting> settings) =>
        property is { IsStatic: false, SetMethod.DeclaredAccessibility: Accessibility.Public }
        && !settings.Exists(setting => setting.Property.Name == property.Name);

    private static void CheckProperty(Setting setting, bool inStruct, Findings findings)
    {
        var property = setting.Property;
        if (property is not { IsStatic: false, IsIndexer: false, GetMethod: not null, SetMethod: not null }
            || property.GetMethod.DeclaredAccessibility != Accessibility.Public)
        {
            findings.Add(Findings.Property, property, "must be a public instance property with get and init.");
        }

        if (setting.WrittenKey is not null || !setting.IsGroup)
        {
            TypeRules.CheckSpelling(property, setting.WrittenKey?.Replace(Setting.UnitPlace, "a"), findings);
        }

        TypeRules.CheckHelp(property, findings);
        if (setting.IsGroup)
        {
            CheckGroup(setting, findings);
        }
        else
        {
            CheckSingle(setting, inStruct, findings);
        }
    }

    private static void CheckSingle(Setting setting, bool inStruct, Findings findings)
    {
        var property = setting.Property;
        if (setting.Kind == ScalarKind.None || Scalar.IsFlags(setting.Type))
        {
            findings.Add(Findings.Property, property, $"is of type {setting.Type.Name}. A setting is a float, an int, a bool or an enum "
                + "without [Flags], or a nullable one. For a struct that declares settings of its own, use [SettingGroup].");
        }
        else if (setting.Kind == ScalarKind.Wide && inStruct)
        {
            findings.Add(Findings.Property, property,
                "has 64 bits, but a struct's settings must suit a chip. Use float or int, or a record class if it stays on the host.");
        }
        else if (setting.HasLimit && setting.Kind is ScalarKind.Flag or ScalarKind.Choice)
        {
            findings.Add(Findings.Range, property, "is a flag or a choice, which takes no Min or Max.");
        }
        else if (!(setting.Min <= setting.Max))
        {
            findings.Add(Findings.Range, property, "has a range that no value fits. Min must be at most Max.");
        }
        else
        {
            var kind = setting.Type.SpecialType == SpecialType.System_Int64 ? ScalarKind.Whole : setting.Kind;
            TypeRules.CheckUnit(property, setting.Key ?? "", setting.Unit, kind, findings);
        }
    }

    private static void CheckGroup(Setting group, Findings findings)
    {
        var property = group.Property;
        bool byHand = group.Type.AllInterfaces.Any(each => each is { Name: "ISettings", Arity: 1 });
        if (!group.Type.IsValueType || group.IsCircular || (group.Members.Count == 0 && !byHand))
        {
            findings.Add(Findings.Property, property,
                $"is of type {group.Type.Name}, but a group is another struct that declares settings.");
        }

        if (group.IsOptional && group.Tree.Skip(1).FirstOrDefault(member => member.IsOptional) is { } inner)
        {
            findings.Add(Findings.Property, property,
                $"is nullable, so it is given whole or not at all, but its '{inner.Property.Name}' is nullable too. Remove one '?'.");
        }

        foreach (string name in group.Fixed.Where(name => !group.Members.Exists(member => member.Property.Name == name)))
        {
            findings.Add(Findings.Property, property, $"names '{name}' as Fixed, but {group.Type.Name} declares no such setting.");
        }

        if (group.Members.Find(member => member.Key?.Contains(Setting.UnitPlace) == true) is { } open)
        {
            findings.Add(Findings.Key, property, $"must give a Unit, to complete the key {open.Key}.");
        }
    }

    private static void CheckKeys(List<Setting> settings, Findings findings)
    {
        var keyed = settings.SelectMany(setting => setting.Tree).Where(setting => setting.Key is not null);
        foreach (var same in keyed.GroupBy(setting => (setting.Table, setting.Key)).Where(same => same.Count() > 1))
        {
            findings.Add(Findings.Key, same.Last().Path.First().Property,
                $"brings the key {same.Key.Key}, which '{same.First().AccessFrom("").Substring(1)}' already has.");
        }
    }

    // A group owns every number up to the next that its owner declares, so its own must all lie below that one.
    private static void CheckNumbers(List<Setting> settings, Findings findings)
    {
        int free = settings.Where(setting => !setting.IsGroup).Max(setting => setting.Number) + 1 ?? 1;
        foreach (var setting in settings.Where(setting => setting.Number is null or < 1))
        {
            string example = setting.IsGroup ? "a free hundred" : $"{free++}";
            findings.Add(Findings.Number, setting.Property, $"needs a number above 0 before its key, such as {example}.");
        }

        var numbered = settings.Where(setting => setting.Number >= 1).OrderBy(setting => setting.Number).ToList();
        for (int i = 0; i < numbered.Count; i++)
        {
            int highest = numbered[i].Tree.Max(member => member.FullNumber);
            if (highest > TypeRules.MaxNumber)
            {
                findings.Add(Findings.Number, numbered[i].Property,
                    $"reaches the number {highest}, and the limit is {TypeRules.MaxNumber}.");
            }
            else if (i + 1 < numbered.Count && numbered[i + 1].Number <= highest)
            {
                findings.Add(Findings.Number, numbered[i + 1].Property,
                    $"has the number {numbered[i + 1].Number}, but '{numbered[i].Property.Name}' takes the numbers up to {highest}.");
            }
        }
    }
}
