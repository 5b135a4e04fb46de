using MotorControl.Frames;
using MotorControl.Modulation;

namespace MotorControl.Regulators;

/// <summary>Two PI regulators with decoupling and a circular voltage limit. It holds state; the default value is at rest.</summary>
[Stateful]
public struct CurrentRegulator
{
    private PiRegulator _d;
    private PiRegulator _q;

    /// <summary>Gets or sets the two integral terms (V): the voltage that decoupling does not account for.</summary>
    public Dq Integral
    {
        readonly get => new(_d.Integral, _q.Integral);
        set => (_d.Integral, _q.Integral) = (value.D, value.Q);
    }

    /// <summary>Runs one sample. Vectors are amplitude-invariant.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="reference">The current wanted (A peak).</param>
    /// <param name="current">The current measured (A peak).</param>
    /// <param name="speed">Electrical speed (rad/s).</param>
    /// <param name="maxVoltage">The longest vector that the inverter can make (V).</param>
    /// <returns>The voltage to apply (V peak), finite and within the limit. A non-finite input gives zero.</returns>
    [MethodImpl(AggressiveInlining)]
    public Dq Step(in CurrentTuning tuning, Dq reference, Dq current, float speed, float maxVoltage) =>
        Step(tuning, reference, current, speed, maxVoltage, keepsField: false);

    /// <summary>Runs one sample, with a voltage limit that may spare the d axis.</summary>
    [MethodImpl(AggressiveInlining)]
    internal Dq Step(in CurrentTuning tuning, Dq reference, Dq current, float speed, float maxVoltage, bool keepsField)
    {
        float couplingD = speed * tuning.InductanceQ * current.Q;
        float couplingQ = speed * ((tuning.InductanceD * current.D) + tuning.FluxLinkage);
        var wanted = new Dq(
            _d.Propose(tuning.D, reference.D - current.D) - couplingD, _q.Propose(tuning.Q, reference.Q - current.Q) + couplingQ);
        Dq applied = keepsField ? VoltageLimit.KeepingField(wanted, maxVoltage) : VoltageLimit.Circular(wanted, maxVoltage);
        _d.Commit(tuning.D, applied.D + couplingD);
        _q.Commit(tuning.Q, applied.Q - couplingQ);
        return applied;
    }
}
