namespace MotorControl.Generators;

/// <summary>Finds what is wrong with a struct's signals.</summary>
internal static class SignalRules
{
    public static void Check(List<Signal> signals, Findings findings)
    {
        foreach (var signal in signals)
        {
            var property = signal.Property;
            if (property.IsStatic || property.IsIndexer || property.GetMethod is null)
            {
                findings.Add(Findings.Property, property, "must be an instance property with a getter.");
            }
            else if (signal.Kind is ScalarKind.None or ScalarKind.Wide)
            {
                findings.Add(Findings.Property, property, "must be a float, an int, a bool or an enum, or name such a member as its Part.");
            }

            TypeRules.CheckSpelling(property, signal.Name, findings);
            TypeRules.CheckUnit(property, signal.Name, signal.Unit, signal.Kind, findings);
            TypeRules.CheckHelp(property, findings);
            if (signals.Find(other => other.Name == signal.Name) is { } namesake && namesake != signal)
            {
                findings.Add(Findings.Key, property, $"is named {signal.Name}, and so is '{namesake.Property.Name}'.");
            }

            if (signal.Number is < 1 or > TypeRules.MaxNumber || signals.Find(other => other.Number == signal.Number) != signal)
            {
                findings.Add(Findings.Number, property,
                    $"has the number {signal.Number}. Give it one from 1 to {TypeRules.MaxNumber} that no other signal has.");
            }
        }
    }
}
