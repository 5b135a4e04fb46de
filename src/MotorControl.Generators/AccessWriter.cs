namespace MotorControl.Generators;

/// <summary>Writes the members that reach a struct's settings by number. Each group answers for its own.</summary>
internal static class AccessWriter
{
    private const string Info = Code.Library + ".SettingInfo";

    public static void Write(Code code, string self, List<Setting> settings)
    {
        string owner = Code.SettingsOf(self);
        bool hasGroups = settings.Exists(setting => setting.IsGroup);
        code.Member($"readonly bool {owner}.TryGet(int number, out {Scalar.Value} value)", () =>
        {
            code.Line("value = default;");
            Switch(code, settings, setting => WriteGet(code, setting));
            if (hasGroups)
            {
                WriteHelper(code, "Get", $"out {Scalar.Value} value", "TryGet(number, out value)");
            }
        });
        code.Member($"readonly bool {owner}.TryWith(int number, {Scalar.Value} value, out {self} changed)", () =>
        {
            code.Line("changed = this;");
            Switch(code, settings, setting => WriteWith(code, setting));
            if (hasGroups)
            {
                WriteHelper(code, "With", $"{Scalar.Value} value, out TGroup changed", "TryWith(number, value, out changed)");
            }

            if (settings.Exists(setting => setting is { IsGroup: true, IsOptional: true }))
            {
                WriteHelper(code, "Has", null, "TryGet(number, out _)");
            }
        });
        code.Member($"readonly bool {owner}.TryDescribe(int number, out {Info} info)", () => WriteDescribe(code, settings));
    }

    // The interface is implemented explicitly, so only a constraint reaches it without boxing.
    private static void WriteHelper(Code code, string name, string? parameters, string call) =>
        code.Line().Line($"static bool {name}<TGroup>(TGroup group, int number{(parameters is null ? "" : ", ")}{parameters})")
            .Line($"    where TGroup : struct, {Code.SettingsOf("TGroup")} => group.{call};");

    private static void Switch(Code code, List<Setting> settings, Action<Setting> write)
    {
        code.Block("switch (number)", () => settings.ForEach(setting => code.Block(CaseOf(setting, settings), () => write(setting))));
        code.Line().Line("return false;");
    }

    private static string CaseOf(Setting setting, List<Setting> siblings)
    {
        int end = siblings.Where(other => other.Number > setting.Number).Min(other => other.Number) ?? TypeRules.MaxNumber + 1;
        int start = setting.FullNumber;
        return setting.IsGroup ? $"case > {start} and < {start - setting.Number + end}:" : $"case {start}:";
    }

    private static void WriteGet(Code code, Setting setting)
    {
        string value = setting.AccessFrom("this");
        string given = setting.IsOptional ? value + ".GetValueOrDefault()" : value;
        if (!setting.IsGroup)
        {
            string packed = Scalar.Pack(setting.Kind, given);
            code.Line(setting.IsOptional ? $"value = {value}.HasValue ? {packed} : default;" : $"value = {packed};").Line("return true;");
            return;
        }

        code.Line($"bool found = Get({given}, number - {setting.Number}, out value);");
        if (setting.IsOptional)
        {
            code.Line($"value = {value}.HasValue ? value : default;");
        }

        code.Line("return found;");
    }

    private static void WriteWith(Code code, Setting setting)
    {
        string value = setting.AccessFrom("this");
        string type = Code.NameOf(setting.Type);
        string inner = $"number - {setting.Number}";
        string? refused, next;
        if (setting is { IsGroup: true, IsOptional: true })
        {
            code.Line($"{type} group = {value} ?? {DeclarationWriter.BlankOf(setting.Type)};");
            refused = $"!(value.IsSet ? With(group, {inner}, value, out group) : Has(group, {inner}))";
            next = $"value.IsSet ? group : default({type}?)";
        }
        else if (setting.IsGroup)
        {
            (refused, next) = ($"!With({value}, {inner}, value, out {type} group)", "group");
        }
        else
        {
            string?[] faults =
                [setting.IsOptional ? null : "!value.IsSet", setting.Kind == ScalarKind.Flag ? "(value.Bits & ~1) != 0" : null];
            refused = string.Join(" || ", faults.OfType<string>());
            next = Scalar.Unpack(setting.Type, "value");
            next = setting.IsOptional ? $"value.IsSet ? {next} : default({type}?)" : next;
        }

        if (refused.Length > 0)
        {
            code.Block($"if ({refused})", () => code.Line("return false;")).Line();
        }

        code.Line($"changed = this with {{ {setting.Name} = {next} }};").Line("return true;");
    }

    // Keys, units and limits on change depend on the groups around a setting, so here the whole tree is spelt out.
    private static void WriteDescribe(Code code, List<Setting> settings)
    {
        var ends = settings.SelectMany(setting => setting.Tree).Where(setting => setting.Members.Count == 0).ToList();
        code.Block("switch (number)", () => ends.ForEach(setting => code.Block(CaseOf(setting, setting.Owner?.Members ?? settings), () =>
        {
            bool isOptional = setting.Path.Any(step => step.IsOptional);
            if (setting.IsGroup)
            {
                string table = string.Join(".", setting.Path.Select(step => step.Key).OfType<string>());
                code.Line($"bool found = Describe(default({Code.NameOf(setting.Type)}), number - {setting.FullNumber}, out info);")
                    .Line($"info = !found ? default : info with {{ Table = {Code.Literal(table)}"
                        + $"{(isOptional ? ", IsOptional = true" : "")}{(setting.IsLive ? "" : ", IsLive = false")} }};")
                    .Line("return found;");
                return;
            }

            var (min, max) = setting.Kind == ScalarKind.Flag ? (0f, 1f) : (setting.Min, setting.Max);
            code.Line($"info = new {Info}({Code.Literal(setting.Table)}, {Code.Literal(setting.Key)}, {Code.Literal(setting.Unit)}, "
                + $"{Code.Library}.ValueKind.{setting.Kind}, {Code.Literal(min)}, {Code.Literal(max)}, {Code.Literal(isOptional)}, "
                + $"{Code.Literal(setting.IsLive)});").Line("return true;");
        })));
        code.Line().Line("info = default;").Line("return false;");
        if (ends.Exists(setting => setting.IsGroup))
        {
            WriteHelper(code, "Describe", $"out {Info} info", "TryDescribe(number, out info)");
        }
    }
}
