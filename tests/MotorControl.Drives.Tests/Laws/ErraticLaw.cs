using MotorControl.Commutation;
using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>Gives random orders and makes random claims. It keeps to each for a while, so that the drive's limits are reached.</summary>
internal sealed class ErraticLaw(int seed)
{
    private readonly Random _random = new(seed);

    // A calm one seldom ends its own run, so that the commands and faults meet it running.
    private readonly bool _isCalm = seed % 3 != 1;
    private BridgeOrder _order;
    private int _periodsLeft;
    private float _speed;

    public Script Script => new() { Control = Control, Track = Track, Regulate = Claim, Idle = Claim };

    private bool OnceIn(int times) => _random.Next(times) == 0;

    private bool Rarely(int times) => OnceIn(_isCalm ? 30 * times : times);

    private float Any(float scale) => Rarely(8) ? _random.GetItems(SettingsOf.Awkward, 1)[0] : scale * ((2 * _random.NextSingle()) - 1);

    private LegMode AnyLeg() => (LegMode)_random.Next(-1, 8);

    private FaultReport AnyFault() => new(_random.GetItems(Enum.GetValues<Faults>(), 1)[0], Any(1), Any(1));

    private BridgeOrder Control(in ScriptedTuning tuning, CurrentContext context)
    {
        Track(context);
        if (--_periodsLeft < 0)
        {
            _periodsLeft = (int)(Math.Pow(_random.NextDouble(), 6) * 400);
            var voltage = new Dq(Any(8), Any(8)) * (_isCalm ? 0.2f : 1f);
            _order = (!_isCalm || OnceIn(300) ? _random.Next(60) : 60) switch
            {
                0 => BridgeOrder.Finish,
                < 6 => default,
                < 12 => BridgeOrder.Hold,
                < 22 => BridgeOrder.Commutate(new LegModes(AnyLeg(), AnyLeg(), AnyLeg()), Any(1)),
                < 26 => (OnceIn(2) ? default : tuning.Output).Apply(voltage, default, Any(1000), Any(24), voltage),
                < 38 => BridgeOrder.Modulate(new(0.9f + Any(0.2f), 0.9f + Any(0.2f), 0.9f + Any(0.2f))),
                _ => tuning.Output.Apply(voltage, Angle.FromTurns(Any(1)), Any(1000), context.BusVoltage, voltage),
            };
            context.Report(new(Any(5), Any(5)), new(Any(30), Any(30)));
        }

        return _order;
    }

    private void Track(CurrentContext context)
    {
        if (Rarely(30_000))
        {
            context.Trip(AnyFault());
        }
    }

    private void Claim(SpeedContext context)
    {
        _speed = OnceIn(100) ? (Rarely(10) ? Any(1000) : _random.GetItems([0f, 550f, -550f], 1)[0]) : _speed;
        if (OnceIn(2))
        {
            context.ReportSpeed(_speed, OnceIn(200) ? Any(100) : 4);
            context.Command(new(Any(5), Any(5)), Any(500), (ActiveLimits)_random.Next());
            context.WatchStall(OnceIn(2));
        }

        if (OnceIn(100))
        {
            context.HoldStart(OnceIn(5));
            context.ReportStart(OnceIn(3));
        }

        if (Rarely(3000))
        {
            context.Trip(AnyFault());
        }
    }
}
