using MotorControl.Drives;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

var hardware = new PlantSpec
{
    Motor = new PmMotorSpec
    {
        PolePairs = 5,
        Resistance = 1.1,     // ohm, half of what a meter reads between two terminals
        InductanceD = 2e-3,   // H, likewise
        InductanceQ = 2.4e-3,
        FluxLinkage = 0.02,   // Wb, peak
        Inertia = 5e-5,       // kg m², with the load
        RatedCurrent = 3,     // A RMS
        MaxSpeed = 250,       // rad/s, not rpm
    },
    Inverter = new() { BusVoltage = 48, CarrierFrequency = 20_000, DeadTime = 1e-6 },
    Sensors = new() { EncoderCounts = 4096 }, // four for each line
};

var chip = new IdealChip(new Plant(hardware));
var settings = EncoderFocSpec.For(hardware).Settings with { Acceleration = 2000 };
var drive = new EncoderFocDrive<IdealBoard>(chip.Board, settings);

drive.Start();
drive.TrySetSpeed(Rpm.ToRadiansPerSecond(1500));
new Simulator(chip, drive).Run(1.5);

// A trip throws nothing: the drive turns the gates off and keeps the reason.
Console.WriteLine(drive.State == DriveState.Error ? drive.Fault : $"{Rpm.FromRadiansPerSecond((float)chip.Plant.Speed):F0} rpm");
