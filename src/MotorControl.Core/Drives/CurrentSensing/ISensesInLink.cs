namespace MotorControl.Drives;

/// <summary>Marks a board whose phase currents are rebuilt from the DC link: late, with ripple, and blind to shorted windings.</summary>
internal interface ISensesInLink;
