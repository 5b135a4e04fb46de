using MotorControl.Scenarios;

// Does from the package what check-packages has just done with the tool.
var servo = ScenarioFile.Load("servo.toml");
Console.WriteLine(servo.With("inverter.board", "ra6t2").Run(new() { OutputFolder = "script-hosted" }));
Console.WriteLine(servo.Run(new() { OutputFolder = "script-sample", Firmware = FirmwareSource.Sample }));
