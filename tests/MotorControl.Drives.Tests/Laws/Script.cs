using MotorControl.Frames;

namespace MotorControl.Drives.Tests.Laws;

internal delegate BridgeOrder ControlStep(in ScriptedTuning tuning, CurrentContext context);

internal delegate void TrackStep(CurrentContext context);

internal delegate void SpeedStep(SpeedContext context);

/// <summary>What a <see cref="ScriptedLaw"/> does. A test may change it at any time. By default it applies no voltage.</summary>
internal sealed class Script
{
    public ControlStep Control { get; set; } = (in _, _) => BridgeOrder.Modulate(new(0.5f, 0.5f, 0.5f));

    public TrackStep Track { get; set; } = _ => { };

    public SpeedStep Regulate { get; set; } = _ => { };

    public SpeedStep Idle { get; set; } = _ => { };

    public void Order(BridgeOrder order) => Control = (in _, _) => order;
}

/// <summary>A law that keeps no rule of its own, and uses only the public API.</summary>
internal readonly struct ScriptedLaw(Script script) : IControlLaw<ScriptedTuning>
{
    public bool Supports(ControlMode mode) => true;

    public void Begin(in ScriptedTuning tuning, CurrentContext context) => script.Track(context);

    public BridgeOrder Control(in ScriptedTuning tuning, CurrentContext context, Uvw currents) => script.Control(tuning, context);

    public void Track(in ScriptedTuning tuning, CurrentContext context) => script.Track(context);

    public void Regulate(in ScriptedTuning tuning, SpeedContext context) => script.Regulate(context);

    public void Idle(in ScriptedTuning tuning, SpeedContext context) => script.Idle(context);
}
