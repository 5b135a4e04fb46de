using MotorControl.Frames;
using MotorControl.Machines;

namespace MotorControl.Core.Tests.Machines;

public class PmDataSheetTests
{
    private static readonly PmDataSheet Sheet =
        new() { Poles = 8, LineResistance = 1.2f, LineInductance = 1.6e-3f, Inertia = 1e-5f, RatedCurrent = 2, MaxSpeedRpm = 3000 };

    [SeededProperty]
    public void Each_constant_gives_a_motor_that_shows_it_at_its_terminals_or_its_shaft(byte pairs, ushort size)
    {
        float constant = 0.1f + (size / 1000f);
        var sheet = Sheet with { Poles = 2 * (1 + (pairs % 30)) };

        Assert.Equal(1, LineVoltsPeak((sheet with { KvRpmPerVolt = 100 * constant }).ToPmMotor(), 100 * constant), 1e-5);
        Assert.Equal(Math.Sqrt(2), LineVoltsPeak((sheet with { KeVoltsRmsPerKrpm = constant }).ToPmMotor(), 1000) / constant, 1e-5);
        Assert.Equal(1, (sheet with { KtNmPerAmpRms = constant }).ToPmMotor().Torque(new Dq(0, MathF.Sqrt(2))) / constant, 1e-5);

        static double LineVoltsPeak(PmMotor motor, double rpm) => Math.Sqrt(3) * motor.FluxLinkage * motor.PolePairs * rpm * Math.Tau / 60;
    }

    [Fact]
    public void Line_values_are_halved_and_rounded_constants_may_stand_together()
    {
        var motor = (Sheet with { KeVoltsRmsPerKrpm = 4.36f, KtNmPerAmpRms = 0.07f, KvRpmPerVolt = 160 }).ToPmMotor();

        Assert.Equal((4, 0.6f, 0.8e-3f, 0.8e-3f), (motor.PolePairs, motor.Resistance, motor.InductanceD, motor.InductanceQ));
        Assert.Equal(0.0085, motor.FluxLinkage, 2e-6);
        Assert.Equal(100 * Math.PI, motor.MaxSpeed, 1e-4);
    }

    [Theory]
    [InlineData(8, 4.36f, 0.051f, null, "KtNmPerAmpRms is 0.051, but it must be from 0.0686")]
    [InlineData(8, null, 0.072f, 229f, "KvRpmPerVolt is 229")]
    [InlineData(8, null, null, null, "one of Ke, Kt and Kv must be given")]
    [InlineData(8, null, null, float.NaN, "KvRpmPerVolt is NaN")]
    [InlineData(7, 4.36f, null, null, "it must be even")]
    [InlineData(0, 4.36f, null, null, "Poles is 0")]
    public void A_sheet_that_is_incomplete_or_disagrees_with_itself_is_refused(int poles, float? ke, float? kt, float? kv, string message)
    {
        var sheet = Sheet with { Poles = poles, KeVoltsRmsPerKrpm = ke, KtNmPerAmpRms = kt, KvRpmPerVolt = kv };

        Assert.Contains(message, Assert.Throws<SettingException>(() => sheet.ToPmMotor()).Message);
    }
}
