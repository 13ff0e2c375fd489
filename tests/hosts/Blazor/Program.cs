using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.RootComponents.Add<PyAst.Hosts.Results>("#results");
await builder.Build().RunAsync();
