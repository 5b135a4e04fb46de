using System.Reflection;
using MotorControl.Cli.Export;
using MotorControl.Cli.Export.Fmu;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Tests.Export.Fmu;

/// <summary>
/// An ideal chip on which the .NET drive closes the loop. Units are given its measurements and commands, and after each carrier period
/// their outputs must equal its own.
/// </summary>
internal sealed class ShadowedChip(Plant plant, LoadedUnit[] units) : VirtualBoard(plant)
{
    private static readonly (string Name, CField Field)[] _status =
        [.. StatusWords.Fields.Leaves().Select(leaf => ($"status.{leaf.Path}", leaf.Field))];
    private static readonly string[] _legs = ["leg_u", "leg_v", "leg_w"];

    private readonly IdealChip _chip = new(plant);
    private readonly Dictionary<string, double> _written = [];
    private readonly List<string> _pulses = [];
    private readonly uint[] _words = new uint[StatusWords.Count];
    private Controller _controller;

    /// <summary>Runs a scenario for up to a given time, with units that are ready to step.</summary>
    public static ScenarioResult Run(LoadedScenario loaded, double time, params LoadedUnit[] units) => loaded.Run(new()
    {
        CreateBoard = plant => new ShadowedChip(plant, units),
        CreateController = (board, spec) =>
            ((ShadowedChip)board)._controller = new Forwarder((ShadowedChip)board, HostedController.Create(board, spec)),
        Until = simulator => simulator.Plant.Time >= time,
    });

    /// <summary>Gives a unit's parameters the settings of a spec.</summary>
    public static void Tune(LoadedUnit unit, DriveSpec spec)
    {
        var settings = CField.Of(spec.BoxedSettings.GetType(), "settings");
        foreach (var parameter in FmuVariable.AllIn(settings, FmuRole.Tunable, spec.BoxedSettings))
        {
            if (unit[parameter.Name] != parameter.Start)
            {
                unit[parameter.Name] = parameter.Start;
            }
        }
    }

    public override Interrupts BeginPeriod()
    {
        Give("over_current", Plant.Pins.OverCurrent ? 1 : 0);
        return _chip.BeginPeriod();
    }

    public override void RunPeriod()
    {
        DriveStatus status = _controller.Status;
        StatusWords.Write(status, _words);
        foreach (var unit in units)
        {
            unit.Require(unit.Step(Plant.Time, Plant.CarrierPeriod));
            foreach ((string name, double value) in _written)
            {
                Compare(unit, name, _chip.OverCurrentLatched && _legs.Contains(name) ? 0 : value);
            }

            foreach ((int i, (string name, CField field)) in _status.Index())
            {
                double number = field.Type == typeof(float) ? (double)BitConverter.UInt32BitsToSingle(_words[i]) : _words[i];
                Compare(unit, name, field.IsRaw ? Radians((int)_words[i]) : number);
            }

            Compare(unit, "status.position", Radians(status.Position.Raw));
        }

        _pulses.ForEach(name => Give(name, 0));
        _pulses.Clear();
        _chip.RunPeriod();
    }

    protected override IDriveBoard CreateDriver()
    {
        var driver = DispatchProxy.Create<IEveryRole, Tap>();
        (((Tap)driver).Target, ((Tap)driver).Note) = (_chip.Board, Note);
        return driver;
    }

    private static double Radians(long raw) => raw / 4294967296.0 * Math.Tau;

    private static double Measured(int code, SensorScale scale) => code < 0 ? double.NaN : scale.ToUnits(code);

    private void Compare(LoadedUnit unit, string name, double expected)
    {
        if (!unit[name].Equals(expected))
        {
            Assert.Fail($"At {Plant.Time} s, {name} is {unit[name]} in the unit and {expected} on .NET.");
        }
    }

    private void Give(string name, double value) => Array.ForEach(units, unit => unit[name] = value);

    private void Pulse(string name, double value)
    {
        Give(name, value);
        _pulses.Add(name);
    }

    private void Note(string method, object[] arguments, object result)
    {
        void Wrote(params string[] names) =>
            names.Index().ToList().ForEach(each => _written[each.Item] = Convert.ToDouble(arguments[each.Index], null));
        switch (method, result)
        {
            case (nameof(IdealBoard.SetDuties), _):
                Wrote("duty_u", "duty_v", "duty_w");
                break;
            case (nameof(IdealBoard.SetLegs), _):
                Wrote(_legs);
                break;
            case (nameof(IdealBoard.DisableOutputs), _):
                Array.ForEach(_legs, leg => _written[leg] = 0);
                break;
            case (nameof(IdealBoard.SetShuntSchedule), _):
                Wrote("rise_u", "rise_v", "rise_w", "first_sample", "second_sample");
                break;
            case (nameof(IdealBoard.SetRelay), _):
                Wrote("relay_closed");
                break;
            case (nameof(IdealBoard.ReadBusVoltage), int code):
                Give("bus_voltage", Measured(code, _chip.BusScale));
                break;
            case (nameof(IdealBoard.ReadLinkCurrent), int code):
                Give("link_current", Measured(code, _chip.CurrentScale));
                break;
            case (_, PhaseCodes codes):
                Give("current_u", Measured(codes.U, _chip.CurrentScale));
                Give("current_v", Measured(codes.V, _chip.CurrentScale));
                Give("current_w", Measured(codes.W, _chip.CurrentScale));
                break;
            case (nameof(IdealBoard.ReadShunt), _):
                Give("shunt_first", Measured((int)arguments[0], _chip.CurrentScale));
                Give("shunt_second", Measured((int)arguments[1], _chip.CurrentScale));
                break;
            case (_, RotorReading reading):
                Give("rotor_angle", reading.IsValid ? Radians(reading.Angle) : double.NaN);
                Give("rotor_age", reading.Age);
                break;
            case (nameof(IdealBoard.ReadEncoderCount), ushort count):
                Give("encoder_count", count);
                break;
            case (nameof(IdealBoard.ReadHallCode), int code):
                Give("hall_code", code);
                break;
            case (nameof(IdealBoard.ReadLastEdgeTime), uint ticks):
                Give("edge_time", ticks / (double)_chip.Board.CaptureFrequency);
                break;
            case (nameof(IdealBoard.TakeComparatorEdges), int edges):
                Pulse("comparator_edges", edges);
                break;
            case (nameof(IdealBoard.ReadComparatorLevels), int levels):
                Give("comparator_levels", levels);
                break;
            case (nameof(IdealBoard.IsOverTemperature), bool isHot):
                Give("over_temperature", isHot ? 1 : 0);
                break;
        }
    }

    private void TuneAll(DriveSpec spec) => Array.ForEach(units, unit => Tune(unit, spec));

#pragma warning disable CA1852 // DispatchProxy derives from it.
    internal class Tap : DispatchProxy
#pragma warning restore CA1852
    {
        public object Target { get; set; }

        public Action<string, object[], object> Note { get; set; }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            object result = targetMethod.Invoke(Target, args);
            Note(targetMethod.Name, args, result);
            return result;
        }
    }

    private sealed class Forwarder(ShadowedChip chip, HostedController hosted) : Controller
    {
        public override DriveStatus Status => hosted.Status;

        public override Drive Drive => hosted.Drive;

        public override DriveReadout Readout => hosted.Readout;

        public override void OnInterrupt(Interrupts interrupt) => hosted.OnInterrupt(interrupt);

        public override void Post(DriveCommand command)
        {
            chip.Pulse(Cli.Export.Text.CText.Snake($"{command}"), 1);
            hosted.Post(command);
        }

        public override bool TrySetReference(ControlMode mode, double value)
        {
            chip.Give("mode", (int)mode);
            chip.Give(FmuInterface.ReferenceOf(mode), value);
            return hosted.TrySetReference(mode, value);
        }

        public override void Apply(DriveSpec settings)
        {
            chip.TuneAll(settings);
            hosted.Apply(settings);
        }
    }
}
