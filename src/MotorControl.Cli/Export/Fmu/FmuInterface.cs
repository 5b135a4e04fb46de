using MotorControl.Cli.Export.Text;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>Lists a unit's variables. The C in the folder beside this knows the inputs and outputs by these names.</summary>
internal static class FmuInterface
{
    private const string Edge = "when it changes to true";

    private static readonly string[] _phases = ["u", "v", "w"];

    /// <summary>Gives the variables, in the order of their value references.</summary>
    /// <param name="export">The drive, on a board that is written in C.</param>
    /// <param name="carrierPeriod">The period in double precision, since a tool's clock would drift away from a float.</param>
    public static FmuVariable[] Of(CExport export, double carrierPeriod)
    {
        bool Calls(Call call) => export.Calls.Any(each => each.Call == call);
        FmuVariable[] relay = export.Relay is null ? [] :
        [
            Output("relay_closed", FmuType.Boolean, "Whether the relay bypasses the pre-charge resistor."),
            Output("relay_state", FmuType.Integer, $"How far the pre-charge has come. {FmuVariable.Legend(typeof(RelayState))}"),
        ];
        FmuVariable[] result = export.Result is null ? [] :
        [
            Output("has_result", FmuType.Boolean, "Whether a run has finished, so that the result is valid."),
            .. FmuVariable.AllIn(export.Result, FmuRole.Output, null),
        ];
        return
        [
            new("time", FmuRole.Time, FmuType.Real, "The simulation's time.", "s"),
            .. Commands(ModesOf(export)),
            .. Enum.GetValues<Call>().Where(Calls).SelectMany(InputsOf),
            .. Calls(Call.TakeComparatorEdges) || Calls(Call.ReadComparatorLevels) ? Comparators() : [],
            Input("over_current", FmuType.Boolean, "The power stage's fault line. It turns the gates off, and is latched until a reset."),
            Input("over_temperature", FmuType.Boolean, "The power stage's over-temperature line."),
            .. _phases.Select(phase => Output($"duty_{phase}", FmuType.Real, "The leg's duty in this carrier period, from 0 to 1.")),
            .. _phases.Select(phase =>
                Output($"leg_{phase}", FmuType.Integer, $"What the leg's switches do. {FmuVariable.Legend(typeof(LegMode))}")),
            .. Calls(Call.SetShuntSchedule) ? Schedule() : [],
            .. relay,
            .. FmuVariable.AllIn(StatusWords.Fields, FmuRole.Output, null),
            Output("status.position", FmuType.Real, "The shaft's mechanical travel since the start.") with
            {
                Unit = "rad",
                Member = "status.position",
                MemberType = typeof(long),
                IsRawAngle = true,
            },
            .. result,
            .. FmuVariable.AllIn(export.Settings, FmuRole.Tunable, export.Spec.BoxedSettings),
            .. export.Relay is null ? [] : FmuVariable.AllIn(export.Relay, FmuRole.Fixed, export.Recording.Relay),
            .. FmuVariable.AllIn(export.Board, FmuRole.Fixed, export.Recording.BoardSettings)
                .Select(each => each.Name == "board.carrier_period" ? each with { Start = carrierPeriod } : each),
        ];
    }

    public static ControlMode[] ModesOf(CExport export) => [.. Enum.GetValues<ControlMode>().Where(export.Recording.Drive.Supports)];

    public static string ReferenceOf(ControlMode mode) => $"{CText.Snake($"{mode}")}_reference";

    private static FmuVariable Input(string name, FmuType type, string help, string unit = "") =>
        new(name, FmuRole.Input, type, help, unit);

    private static FmuVariable Output(string name, FmuType type, string help) => new(name, FmuRole.Output, type, help);

    private static FmuVariable Whole(string name, int min, int max, string help) =>
        Input(name, FmuType.Integer, help) with { Limits = (min, max), Range = (min, max), Start = min };

    private static IEnumerable<FmuVariable> Commands(ControlMode[] modes) =>
    [
        Input("start", FmuType.Boolean, $"Starts the drive {Edge}, unless stop or force_off is true."),
        Input("stop", FmuType.Boolean, $"Stops the drive {Edge}, so that the motor coasts."),
        Input("reset", FmuType.Boolean, $"Clears the faults {Edge}, if their cause has gone."),
        Input("force_off", FmuType.Boolean, $"Turns all gates off {Edge}, at any speed."),
        Input("raise_fault", FmuType.Boolean, $"Trips the drive {Edge}."),
        .. modes.Take(1).Select(first => Whole(
            "mode",
            (int)first,
            (int)modes[^1],
            $"Which reference applies: {string.Join(", ", modes.Select(mode => $"{mode:D} {ReferenceOf(mode)}"))}.")),
        .. modes.Select(mode => Input(ReferenceOf(mode), FmuType.Real, $"The reference while mode is {mode:D}.", mode switch
        {
            ControlMode.Speed => "rad/s",
            ControlMode.Torque => "N m",
            ControlMode.Position => "rad",
            ControlMode.Current => "A",
            _ => "V",
        })),
    ];

    private static IEnumerable<FmuVariable> InputsOf(Call call) => call switch
    {
        Call.ReadBusVoltage => [Input("bus_voltage", FmuType.Real, "The DC link's voltage.", "V")],
        Call.ReadPhaseCurrents =>
            _phases.Select(phase => Input($"current_{phase}", FmuType.Real, "The phase current, positive into the motor.", "A")),
        Call.ReadLinkCurrent => [Input("link_current", FmuType.Real, "The DC link's current, averaged by a filter.", "A")],
        Call.ReadShunt =>
        [
            Input("shunt_first", FmuType.Real, "The DC link's current at first_sample, in the carrier period that has just ended.", "A"),
            Input("shunt_second", FmuType.Real, "The DC link's current at second_sample, in the carrier period that has just ended.", "A"),
        ],
        Call.ReadEncoderCount => [Input("encoder_count", FmuType.Integer, "The count of all four edges. Only its low 16 bits matter.")],
        Call.ReadRotor =>
        [
            Input("rotor_angle", FmuType.Real, "The rotor sensor's mechanical angle, or NaN if it cannot be trusted.", "rad"),
            Input("rotor_age", FmuType.Real, "How long before the current samples that angle was true.", "s"),
        ],
        Call.ReadHallCode => [Whole("hall_code", 0, 7, "Hall 1 in bit 0, Hall 2 in bit 1 and Hall 3 in bit 2.")],
        Call.ReadLastEdgeTime =>
        [
            Input(
                "edge_time",
                FmuType.Real,
                "The time from the start to the latest edge of the encoder or, without one, of Hall 1. While it is negative, the unit "
                    + "takes the time of the step in which it saw the change.",
                "s") with { Start = -1 },
        ],
        _ => [],
    };

    private static FmuVariable[] Comparators() =>
    [
        Whole("comparator_levels", 0, 7, "The terminals that are above half the bus, with U in bit 0, V in bit 1 and W in bit 2."),
        Whole("comparator_edges", -1, 7, "The comparators that have switched since the last step, or -1 to find them from the levels."),
    ];

    private static FmuVariable[] Schedule() =>
    [
        .. _phases.Select(phase => Output($"rise_{phase}", FmuType.Real, "When the leg's pulse begins, as a fraction of the period.")),
        Output("first_sample", FmuType.Real, "When shunt_first is to be sampled, as a fraction of the period."),
        Output("second_sample", FmuType.Real, "When shunt_second is to be sampled, as a fraction of the period."),
    ];
}
