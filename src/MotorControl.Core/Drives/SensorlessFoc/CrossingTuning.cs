using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>When, and for how long, the loop may stay closed on the observer below the fall-back speed. Speeds are electrical.</summary>
/// <remarks>
/// Near standstill the observer only integrates, so an error in the voltage turns its angle at that error over the flux. It corrects
/// itself again once the rotor has turned by about a radian, which from rest at an acceleration a takes a time of the order of 1 / √a.
/// </remarks>
internal struct CrossingTuning
{
    private const float MeasuredResistanceDoubt = 0.05f;
    private const float ResistanceDoubt = 0.3f;
    private const float DeadTimeDoubt = 0.25f;

    /// <summary>The least accelerating torque at which the angle drifts little, with the resistance measured and without (N m).</summary>
    public float LeastTorque;
    public float LeastTorqueUnmeasured;

    /// <summary>The time allowed for passing from the fall-back speed to the hand-over speed, and for catching a load.</summary>
    public int Periods;
    public int CatchPeriods;

    /// <summary>The square of the back-EMF that shows that a load moves the rotor (V²).</summary>
    /// <remarks>A phase whose current is near zero can show two thirds of the dead-time loss, but only across the current.</remarks>
    public float MovementSquared;
    public float MovementAlongSquared;

    /// <summary>The cosine of the load angle for a catch, which is a last resort if the observer may drift meanwhile.</summary>
    public float SlippingCosine;

    /// <summary>Derives the limits. <paramref name="bandwidth"/> is the speed loop's near standstill (rad/s).</summary>
    public void Derive(in VectorTuning vector, float speedSpan, float bandwidth, float deadVoltage, float period)
    {
        ref readonly TorqueTuning torque = ref vector.Torque;
        ref readonly PmMotor motor = ref torque.Motor;
        float half = 0.5f * torque.MaxTorque;
        Dq current = torque.UsesMtpa ? torque.Mtpa.CurrentFor(half) : new(0f, half * torque.CurrentPerTorque);
        float saliency = motor.InductanceD - motor.InductanceQ;
        float flux = new Dq(motor.FluxLinkage + (saliency * current.D), saliency * current.Q).Magnitude;
        float drop = motor.Resistance * current.Magnitude;
        float doubt = (MeasuredResistanceDoubt * drop) + (DeadTimeDoubt * deadVoltage);
        LeastTorque = TorqueFor(motor, doubt / flux);
        LeastTorqueUnmeasured = TorqueFor(motor, ((ResistanceDoubt * drop) + (DeadTimeDoubt * deadVoltage)) / flux);

        float ramp = vector.PolePairs * FloatMath.Min(vector.Gains.Acceleration, half / motor.Inertia);
        float catchTime = 4f / bandwidth;
        CatchPeriods = FloatMath.Periods(catchTime, period);
        Periods = FloatMath.Periods(FloatMath.Max(3f * speedSpan / ramp, 0.02f), period);
        float movement = (0.8f * deadVoltage) + (MeasuredResistanceDoubt * motor.Resistance * torque.MaxCurrent);
        MovementSquared = movement * movement;
        MovementAlongSquared = 0.5f * doubt * doubt;
        SlippingCosine = doubt * catchTime < 1.5f * flux ? 0.7f : 0.2f;
    }

    // The square root of the acceleration has to be four times the drift (rad/s).
    private static float TorqueFor(in PmMotor motor, float drift) => 16f * drift * drift * motor.Inertia / motor.PolePairs;
}
