using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>The signals that a log may hold, and the headings under which they are found.</summary>
internal static class LogSignals
{
    public static Signal Time { get; } = new(
        "t_s", Quantity.Time, "t", "time", "zeit", "時間", "second", "seconds", "sec", "secs", "tout", "timestamp", "xaxis", "xvalue");

    public static Signal[] Currents { get; } = Phases(
        "i",
        Quantity.Current,
        "iU iA iN ilN currentU phaseUcurrent phaseAcurrent currentA ilA ilU irA irU isA iabcN statorcurrentisA statorphasecurrentsN");

    public static Signal[] Voltages { get; } =
        Phases("v", Quantity.Voltage, "vU vUn uU vA vAn uA vN uN ulN voltageU phaseUvoltage voltageA vsA vabcN");

    public static Signal[] LineVoltages { get; } =
    [
        new("v_uv", Quantity.Voltage, "vuv", "uuv", "vab", "uab", "v12", "u12"),
        new("v_vw", Quantity.Voltage, "vvw", "uvw", "vbc", "ubc", "v23", "u23"),
        new("v_wu", Quantity.Voltage, "vwu", "uwu", "vca", "uca", "v31", "u31"),
    ];

    public static Signal[] Duties { get; } = Phases("duty", Quantity.Share, "dutyU dutyA dutyN");

    public static Signal Bus { get; } = new("bus_v", Quantity.Voltage, "bus", "vbus", "vdc", "udc", "busvoltage");

    public static Signal Conduction { get; } = new("conduction_deg", Quantity.Angle, "conduction");

    public static Signal Load { get; } = new("load_nm", Quantity.Torque, "load", "loadtorque");

    public static Signal Torque { get; } = new("torque_nm", Quantity.Torque, "torque");

    public static Signal Speed { get; } = new("speed_mech_rad_s", Quantity.Speed, "speedmech", "speed");

    public static Signal MechanicalAngle { get; } = new("angle_mech_rad", Quantity.Angle, "anglemech", "thetamech", "thetam", "position");

    public static Signal ElectricalAngle { get; } =
        new("angle_rad", Quantity.Angle, "angleelec", "angleel", "anglee", "electricalangle", "thetaelec", "thetae", "angle", "theta");

    // In a pattern, U stands for u, v or w; A for a, b or c; and N for 1, 2 or 3.
    private static Signal[] Phases(string symbol, Quantity quantity, string patterns) =>
    [
        .. Enumerable.Range(0, 3).Select(phase => new Signal(
            $"{symbol}_{"uvw"[phase]}",
            quantity,
            patterns.Replace('U', "uvw"[phase]).Replace('A', "abc"[phase]).Replace('N', "123"[phase]).Split(' '))),
    ];
}
