using MotorControl.Hal;

namespace MotorControl.Simulation.Boards;

/// <summary>A simulated board, on which any drive can be created.</summary>
/// <remarks>It is the constraint in <see cref="Scenarios.DriveSpec{TSettings}"/>. Do not implement it: it gains each new role.</remarks>
public interface IEveryRole : IDriveBoard, IPhaseCurrentSensor, ILinkCurrentSensor, ISingleShunt, IEncoder, IHallSensors, ICaptureTimer,
    IPhaseComparators, IRelay, IRotorSensor;
