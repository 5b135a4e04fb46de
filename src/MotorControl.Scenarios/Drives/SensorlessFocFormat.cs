using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class SensorlessFocFormat : DriveFormat<SensorlessFocSpec>
{
    public override string Type => "sensorless-foc";

    protected override KeyMap<SensorlessFocSpec> Keys { get; } = new KeyMap<SensorlessFocSpec>()
        .Optional("acceleration_rpm_s", d => d.Settings.Acceleration)
        .Optional("single_shunt", d => d.SingleShunt)
        .Optional("hand_over_rpm", d => d.Settings.HandOverSpeed)
        .Optional("fall_back_rpm", d => d.Settings.FallBackSpeed)
        .Optional("observer_damping", d => d.Settings.ObserverDamping)
        .Optional("pll_bandwidth_hz", d => d.Settings.PllBandwidth)
        .Optional("light_load_current_a", d => d.Settings.LightLoadCurrent)
        .Optional("open_loop_current_a", d => d.Settings.OpenLoop.DragCurrent)
        .Optional("open_loop_acceleration_rpm_s", d => d.Settings.OpenLoop.DragAcceleration)
        .Optional("open_loop_damping", d => d.Settings.OpenLoop.SwingDamping)
        .Optional("measure_resistance", d => d.Settings.OpenLoop.MeasureResistance)
        .Optional("injection", d => d.Settings.Injection.Enabled)
        .Optional("injection_v", d => d.Settings.Injection.Amplitude)
        .Optional("polarity_current_a", d => d.Settings.Injection.PolarityCurrent)
        .Include(d => d.Settings.Vector, VectorKeys.All)
        .Include(d => d.Settings.Output, CommonKeys.Output)
        .Include(d => d.Settings.Protection, CommonKeys.Protection)
        .Include(d => d.Settings.StartUp, CommonKeys.StartUp);

    protected override SensorlessFocSpec Defaults(PlantSpec plant, MotorSpec believed) => SensorlessFocSpec.For(plant, believed);
}
