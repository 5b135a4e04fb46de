using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace MotorControl.Batch;

/// <summary>The arithmetic of a batch operation, on one hardware vector of samples.</summary>
internal interface IKernel
{
    /// <summary>Gets how many of the four inputs it reads.</summary>
    int Inputs { get; }

    /// <summary>Gets how many of the three outputs it writes.</summary>
    int Outputs { get; }

    (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d);
}
