using MotorControl.Hal;

namespace MotorControl.Simulation.Boards;

/// <summary>A board on which any drive can be created.</summary>
internal interface IEveryRole : IDriveBoard, IPhaseCurrentSensor, ILinkCurrentSensor, ISingleShunt, IEncoder, IHallSensors, ICaptureTimer,
    IPhaseComparators, IRelay, IRotorSensor;
