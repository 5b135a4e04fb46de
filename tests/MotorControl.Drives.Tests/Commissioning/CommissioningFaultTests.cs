using MotorControl.Commissioning;
using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Commissioning;

public class CommissioningFaultTests
{
    private static readonly string[] _motors = ["drone", "servo", "interior"];

    [Theory]
    [InlineData(HardwareFaults.OpenPhaseU)]
    [InlineData(HardwareFaults.OpenPhaseV)]
    [InlineData(HardwareFaults.OpenPhaseW)]
    [InlineData(HardwareFaults.OpenPhaseU | HardwareFaults.OpenPhaseV | HardwareFaults.OpenPhaseW)]
    public void AnOpenPhaseIsNamedBeforeTheRotorIsPulled(HardwareFaults broken) => Assert.All(_motors, name =>
    {
        var rig = new CommissioningRig(Plants.Named(name));
        rig.Plant.Inject(broken);
        rig.ExpectFault("open-phase", CommissioningStep.Wiring);
        Assert.InRange(rig.Plant.PeakCurrent, 0, 0.5 * rig.RatedPeak);
    });

    [Theory]
    [InlineData(CommissioningStep.Alignment, HardwareFaults.OpenPhaseU)]
    [InlineData(CommissioningStep.Winding, HardwareFaults.OpenPhaseU)]
    [InlineData(CommissioningStep.Winding, HardwareFaults.OpenPhaseV)]
    [InlineData(CommissioningStep.Swing, HardwareFaults.OpenPhaseW)]
    [InlineData(CommissioningStep.Spin, HardwareFaults.OpenPhaseV)]
    public void AWireThatBreaksLaterIsNamedToo(CommissioningStep step, HardwareFaults broken)
    {
        var rig = new CommissioningRig(Plants.Servo);
        rig.RunTo(step, 0.01);
        rig.Plant.Inject(broken);
        rig.ExpectFault("open-phase");
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(45, true)]
    [InlineData(100, false)]
    public void ABlockedShaftIsNamed(double angle, bool hasSensors) => Assert.All(_motors, name =>
    {
        var plant = Plants.Named(name).At(angle);
        var rig = new CommissioningRig(hasSensors ? plant.WithSensors() : plant);
        rig.Plant.HoldSpeed(0);
        rig.ExpectFault("blocked-shaft", CommissioningStep.Swing);
        Assert.InRange(rig.Plant.PeakCurrent, 0, rig.RatedPeak);
    });

    [Fact]
    public void AShaftThatJamsAfterItsSwingIsNamed() => Assert.All(_motors, name =>
    {
        var rig = new CommissioningRig(Plants.Named(name));
        rig.RunTo(CommissioningStep.Spin, 0.1);
        rig.Plant.HoldSpeed(0);
        rig.ExpectFault("blocked-shaft", CommissioningStep.Spin);
        Assert.InRange(rig.Plant.PeakCurrent, 0, rig.RatedPeak);
    });

    [Theory]
    [InlineData(HardwareFaults.EncoderLost, "alignment")]
    [InlineData(HardwareFaults.Hall2Lost, "hall")]
    [InlineData(HardwareFaults.OverTemperature, "over-temperature")]
    [InlineData(HardwareFaults.OverCurrent, "over-current-hardware")]
    [InlineData(HardwareFaults.AdcNotReady, "adc")]
    [InlineData(HardwareFaults.CurrentSensorGarbage, "over-current")]
    public void OtherHardwareFaultsAreNamed(HardwareFaults fault, string name) => Assert.All(_motors, motor =>
    {
        var rig = new CommissioningRig(Plants.Named(motor).WithSensors());
        rig.RunTo(CommissioningStep.Winding);
        rig.Plant.Inject(fault);
        rig.ExpectFault(name);
        Assert.InRange(rig.TopSpeed, 0, rig.Plant.Spec.Motor.MaxSpeed);
    });

    [Theory]
    [InlineData(4096, null)]
    [InlineData(4000, 5)]
    public void CountsOrPolePairsThatDoNotFitTheMotorAreRefused(int counts, int? polePairs) =>
        new CommissioningRig(Plants.Servo.WithSensors(), settings => settings with { EncoderCounts = counts, PolePairs = polePairs })
            .ExpectFault("alignment", CommissioningStep.Spin);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void InvertedOrSwappedCurrentSensorsAreFoundBeforeALoopIsClosed(bool inverted)
    {
        PhaseCodes Miswire(PhaseCodes codes) =>
            inverted ? new(4096 - codes.U, 4096 - codes.V, 4096 - codes.W) : new(codes.U, codes.W, codes.V);
        new CommissioningRig(Plants.Servo, board: board => board with { Currents = Miswire })
            .ExpectFault("identification", CommissioningStep.Wiring);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(-0.6)]
    public void ItWaitsForACoastingRotor(double share)
    {
        var rig = new CommissioningRig(Plants.Servo.WithMotor(motor => motor with { InitialSpeed = share * motor.MaxSpeed }));
        rig.RunTo(CommissioningStep.Wiring);
        Assert.InRange(Math.Abs(rig.Plant.Speed), 0, 0.07 * rig.Plant.Spec.Motor.MaxSpeed);
        Assert.InRange(rig.Measure().Motor.Resistance, 0.594, 0.606);
    }

    [Fact]
    public void ItGivesUpOnARotorThatIsDriven() => Assert.All(_motors, name =>
    {
        var rig = new CommissioningRig(Plants.Named(name), settings => settings with { RestTimeout = 1 });
        rig.Plant.HoldSpeed(0.6 * rig.Plant.Spec.Motor.MaxSpeed);
        rig.ExpectFault("identification", CommissioningStep.Standstill);
        Assert.InRange(rig.Plant.PeakCurrent, 0, rig.RatedPeak);
    });

    [Theory]
    [InlineData(CommissioningStep.Wiring)]
    [InlineData(CommissioningStep.Winding)]
    [InlineData(CommissioningStep.Spin)]
    public void AStopGivesNoResultAndTheNextStartBeginsAfresh(CommissioningStep step)
    {
        var rig = new CommissioningRig(Plants.Servo.WithSensors().At(40));
        rig.Measure();
        rig.Start();
        rig.RunTo(step, 0.2);
        rig.Drive.Stop();
        rig.ExpectFault("none");
        rig.Start();
        var result = rig.Measure();
        Assert.InRange(result.Motor.Inertia, 1.17e-5, 1.23e-5);
        Assert.InRange(result.EncoderOffset.Value.Degrees, 39.5, 40.5);
    }

    [Fact]
    public void AResetAfterARepairRecoversFully()
    {
        var rig = new CommissioningRig(Plants.Servo);
        rig.Plant.Inject(HardwareFaults.OpenPhaseV);
        rig.ExpectFault("open-phase");
        rig.Plant.Release(HardwareFaults.OpenPhaseV);
        rig.Drive.Reset();
        rig.Simulator.Run(0.002);
        rig.Start();
        Assert.InRange(rig.Measure().Motor.Resistance, 0.594, 0.606);
    }

    [SeededProperty(MaxTest = 20)]
    public void WhateverHappensWheneverItEndsWithTheGatesOff(ushort when, byte what)
    {
        // The ideal board throws on a duty that is out of range or not finite.
        var rig = new CommissioningRig(Plants.Servo.WithSensors(), settings => settings with { RestTimeout = 2 });
        var faults = Enum.GetValues<HardwareFaults>();
        rig.Simulator.Run(when * 0.618 % 4);
        rig.Plant.Inject(faults[what % faults.Length]);
        Assert.True(rig.Simulator.RunUntil(() => rig.Drive.State != DriveState.Run, 30));
        rig.Simulator.Run(0.001);
        Assert.False(rig.Plant.Gates.AnyOn);
    }

    [Fact]
    public void ItAllocatesNothingAndTakesNoReference()
    {
        var rig = new CommissioningRig(Plants.Servo.WithSensors());
        Assert.False(rig.Drive.TrySetSpeed(10));
        rig.Measure();
        rig.Start();
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.Simulator.Run(5);
        bool measured = rig.Drive.TryGetResult(out _);
        Assert.Equal((0, true), (GC.GetAllocatedBytesForCurrentThread() - before, measured));
    }

    [Fact]
    public void BadSettingsAreRefusedByName()
    {
        static string Refused(Func<CommissioningSettings, CommissioningSettings> change) =>
            Assert.Throws<SettingException>(() => new CommissioningRig(Plants.Servo, change)).Problem.Name;

        Assert.Equal("PolePairs", Refused(settings => settings with { PolePairs = null }));
        Assert.Equal("RatedCurrent", Refused(settings => settings with { RatedCurrent = float.NaN }));
        Assert.Equal("MaxSpeed", Refused(settings => settings with { MaxSpeed = 0 }));
        Assert.Equal("TestCurrent", Refused(settings => settings with { TestCurrent = 3 }));
        Assert.Equal("EncoderCounts", Refused(settings => settings with { EncoderCounts = -1 }));
    }
}
