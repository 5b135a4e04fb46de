using MotorControl.Commutation;
using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>What a control law asks of the bridge for the next carrier period. The default value turns all gates off at once.</summary>
/// <remarks>
/// However it is made, its duties are finite and in range. <see cref="OutputStage"/> makes one from a voltage vector. The drive turns no
/// gate on in a run's first period, so that none switches with a stale duty.
/// </remarks>
public readonly struct BridgeOrder
{
    /// <summary>An <see cref="OrderCode"/>.</summary>
    internal readonly int Code;
    internal readonly float U;
    internal readonly float V;
    internal readonly float W;

    [MethodImpl(AggressiveInlining)]
    private BridgeOrder(int code, float u, float v, float w)
    {
        Code = code;
        U = u;
        V = v;
        W = w;
    }

    /// <summary>Gets the order to go on with the legs and the duties of the last period.</summary>
    public static BridgeOrder Hold
    {
        [MethodImpl(AggressiveInlining)]
        get => new(OrderCode.Hold, 0f, 0f, 0f);
    }

    /// <summary>Gets the order to turn the gates off and end the run, for a law that has a task to finish.</summary>
    public static BridgeOrder Finish
    {
        [MethodImpl(AggressiveInlining)]
        get => new(OrderCode.Finish, 0f, 0f, 0f);
    }

    /// <summary>Orders complementary PWM on all three legs.</summary>
    /// <param name="duties">The high sides' duties. Each is limited to what the current sensors can follow, and NaN gives 0.</param>
    /// <returns>The order.</returns>
    [MethodImpl(AggressiveInlining)]
    public static BridgeOrder Modulate(Uvw duties) => new(OrderCode.Modulate, InRange(duties.U), InRange(duties.V), InRange(duties.W));

    /// <summary>Orders a commutation step. A leg that would go straight from one switch to the other floats for a period first.</summary>
    /// <remarks>
    /// Low-side phase shunts and a single shunt cannot follow a step, so with those it trips the drive.
    /// A drive that senses the DC link scales its trip by the duty, so give 1 if no leg switches.
    /// </remarks>
    /// <param name="legs">What each leg does. An undefined mode floats the leg.</param>
    /// <param name="duty">The duty of the legs that switch. It is limited to 0 to 1, and NaN gives 0.</param>
    /// <returns>The order.</returns>
    [MethodImpl(AggressiveInlining)]
    public static BridgeOrder Commutate(LegModes legs, float duty)
    {
        duty = InRange(duty);
        return new(OrderCode.CommutateWithCare | (int)CommutationTable.Pack(legs), duty, duty, duty);
    }

    /// <summary>Orders PWM with duties that a modulator has already limited.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static BridgeOrder Modulated(Uvw duties) => new(OrderCode.Modulate, duties.U, duties.V, duties.W);

    /// <summary>Orders packed legs from a sequence that never swaps a leg's side, with duties that are already limited.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static BridgeOrder Commutated(uint legs, float u, float v, float w) => new(OrderCode.Commutate | (int)legs, u, v, w);

    [MethodImpl(AggressiveInlining)]
    private static float InRange(float duty) => FloatMath.Clamp(duty, 0f, 1f);
}
