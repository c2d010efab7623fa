//! `showwork serve`.

use std::net::{Ipv4Addr, TcpListener};

use clap::Args;
use showwork_course::Fault;
use showwork_render::Renderer;
use showwork_trace::{Count, Text, phrase};

use super::CommandResult;
use super::options::Options;

/// Serve the study pages to a browser on this computer
#[derive(Args)]
#[command(after_help = "Examples:
  showwork serve
  showwork serve --port 0 --lang ru")]
pub struct Serve {
    /// The port to listen on; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 8080)]
    port: u16,
}

impl Serve {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        if options.templates.is_some() {
            return Err(phrase!("command.serve-templates").into());
        }
        let failed = |error: std::io::Error| {
            Fault::Io(phrase!(
                "command.cannot-serve",
                port = Count(self.port.into()),
                error = Text(error.kind())
            ))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port)).map_err(failed)?;
        let address = Text(format!("http://{}/", listener.local_addr().map_err(failed)?));
        options.print(
            format!("{}\n", renderer.say(&phrase!("command.serving", address))).as_bytes(),
        )?;
        Ok(showwork_web::serve(listener, renderer.language()).map_err(failed)?)
    }
}
