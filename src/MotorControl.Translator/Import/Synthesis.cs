using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Import;

/// <summary>Builds the functions that stand for the work of a runtime. All their calls are direct, so the call graph is known.</summary>
internal static class Synthesis
{
    /// <summary>Gives a virtual call its body. Where all classes share one override, it tests nothing.</summary>
    public static void Dispatch(Function function, IReadOnlyList<(NamedType Class, Function Target)> targets)
    {
        Block block = function.AddBlock();
        var choices = targets.GroupBy(each => each.Target, each => each.Class).ToList();
        if (choices.Count == 0)
        {
            block.Statements.Add(new(null, Halts.InvalidOperation));
            return;
        }

        foreach (IGrouping<Function, NamedType> choice in choices.SkipLast(1))
        {
            (Block matched, block) = Fork(function, block, IsAnyOf(function.Parameters[0], choice));
            CallAndReturn(matched, choice.Key, function);
        }

        CallAndReturn(block, choices[^1].Key, function);
        function.Inline = choices.Count == 1 ? Inline.Always : Inline.AsCompilerChooses;
    }

    public static void Cast(Function function, IEnumerable<NamedType> classes, bool halts)
    {
        Variable value = function.Parameters[0];
        Expression matches = IsAnyOf(value, classes), exists = Fold.IsTrue(value);
        (Block passed, Block failed) =
            Fork(function, function.AddBlock(), halts ? Fold.Or(Fold.Not(exists), matches) : Fold.And(exists, matches));
        passed.Exit = new(ExitKind.Return, value.To(function.ReturnType));
        if (halts)
        {
            failed.Statements.Add(new(null, Halts.InvalidOperation));
        }
        else
        {
            failed.Exit = new(ExitKind.Return, Places.Zero(function.ReturnType));
        }
    }

    /// <summary>
    /// Runs a static constructor once. An interrupt must not see its fields half set, and may have run it since the first test.
    /// </summary>
    public static void RunOnce(Function function, Function constructor)
    {
        var hasRun = new Variable(Primitive.Boolean, VariableKind.Static, "isPrepared") { Owner = function.Owner };
        var previous = new Variable(Primitive.UInt32, VariableKind.Local, "previous");
        (Block mask, Block done) = Fork(function, function.AddBlock(), Fold.Not(hasRun));
        mask.Statements.Add(new(previous, new Helper(previous.Type, "mc_mask_interrupts", Effects.All)));
        (Block run, Block restore) = Fork(function, mask, Fold.Not(hasRun));
        run.Statements.AddRange(new(hasRun, Fold.Truth(true)), new(null, new Call(constructor, [])));
        run.Exit = new(ExitKind.Jump, null, restore);
        restore.Statements.Add(new(null, new Helper(Primitive.Void, "mc_restore_interrupts", Effects.All, previous)));
        restore.Exit = new(ExitKind.Jump, null, done);
        done.Exit = new(ExitKind.Return, null);
    }

    /// <returns>A function that makes an object, runs a constructor on it and returns it.</returns>
    public static Function Create(Function constructor)
    {
        var function =
            new Function(constructor.Owner, "new", constructor.Owner, [.. constructor.Parameters.Skip(1).Select(each => each with { })]);
        var self = new Variable(constructor.Owner, VariableKind.Local, "self");
        Block block = function.AddBlock();
        block.Statements.AddRange(
            new(self, new Allocation(self.Type, IsThrown: false)), new(null, new Call(constructor, [self, .. function.Parameters])));
        block.Exit = new(ExitKind.Return, self);
        return function;
    }

    /// <returns>A function that only calls another, and so gives it a second name.</returns>
    public static Function Forward(Function target)
    {
        var function = new Function(target.Owner, target.Name, target.ReturnType, [.. target.Parameters.Select(each => each with { })]);
        CallAndReturn(function.AddBlock(), target, function);
        return function;
    }

    private static Expression IsAnyOf(Expression value, IEnumerable<NamedType> classes) =>
        classes.Aggregate<NamedType, Expression>(Fold.Truth(false), (any, type) => Fold.Or(any, new HasClass(type, [value])));

    private static (Block Then, Block Otherwise) Fork(Function function, Block block, Expression condition)
    {
        (Block then, Block otherwise) = (function.AddBlock(function.Blocks.Count), function.AddBlock(function.Blocks.Count));
        block.Exit = new(ExitKind.Branch, condition, then, otherwise);
        return (then, otherwise);
    }

    private static void CallAndReturn(Block block, Function target, Function caller)
    {
        var call = new Call(target, [.. caller.Parameters.Zip(target.Parameters, (given, taken) => given.To(taken.Type))]);
        if (caller.ReturnType == Primitive.Void)
        {
            block.Statements.Add(new(null, call));
        }

        block.Exit = new(ExitKind.Return, caller.ReturnType == Primitive.Void ? null : call.To(caller.ReturnType));
    }
}
