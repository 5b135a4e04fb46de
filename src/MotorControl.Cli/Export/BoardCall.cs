using System.Reflection;
using MotorControl.Cli.Export.Glue;
using MotorControl.Cli.Export.Text;

namespace MotorControl.Cli.Export;

/// <summary>The methods of <see cref="CFunctions"/>, as numbers that pass between C and .NET.</summary>
internal enum Call
{
    SetDuties,
    SetLegs,
    DisableOutputs,
    ReadBusVoltage,
    IsOverCurrentLatched,
    TryClearOverCurrent,
    IsOverTemperature,
    RefreshWatchdog,
    ReadPhaseCurrents,
    ReadLinkCurrent,
    SetShuntSchedule,
    ReadShunt,
    ReadEncoderCount,
    ReadRotor,
    ReadHallCode,
    ReadCaptureTimer,
    ReadLastEdgeTime,
    TakeComparatorEdges,
    ReadComparatorLevels,
    SetRelay,
    Read8,
    Read16,
    Read32,
    Write8,
    Write16,
    Write32,
}

/// <summary>One function that C supplies. As words, its outputs and then its result replace its inputs.</summary>
internal sealed class BoardCall
{
    public const int MostWords = 5;

    private BoardCall(Call call)
    {
        (Call, Method) = (call, typeof(CFunctions).GetMethod($"{call}")!);
        Inputs = [.. Method.GetParameters().Where(each => !each.IsOut && !each.ParameterType.IsPointer)];
        Outputs = [.. Method.GetParameters().Where(each => each.IsOut)];
        Answers = Outputs.Length + (Method.ReturnType == typeof(void) ? 0 : 1);
    }

    public static IReadOnlyList<BoardCall> All { get; } = [.. Enum.GetValues<Call>().Select(call => new BoardCall(call))];

    public Call Call { get; }

    public MethodInfo Method { get; }

    public ParameterInfo[] Inputs { get; }

    public ParameterInfo[] Outputs { get; }

    /// <summary>Gets the number of words that it gives.</summary>
    public int Answers { get; }

    public bool IsOfBus => Call >= Call.Read8;

    public string NameIn(string prefix) => $"{prefix}_{(IsOfBus ? "bus" : "board")}_{CText.Snake(Method.Name)}";

    public string Signature(string prefix) =>
        $"{CText.TypeOf(Method.ReturnType)} {NameIn(prefix)}({string.Join(", ", Method.GetParameters().Select(Declare))})";

    private static string Declare(ParameterInfo parameter) => parameter.ParameterType.GetElementType() is { } element
        ? $"{CText.TypeOf(element)} *{CText.Snake(parameter.Name!)}"
        : $"{CText.TypeOf(parameter.ParameterType)} {CText.Snake(parameter.Name!)}";
}
