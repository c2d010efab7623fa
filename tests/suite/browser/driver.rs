//! Just enough of WebDriver to use a page in headless Chromium.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub struct Browser {
    driver: Child,
    /// The driver's address, and then that of the session.
    address: String,
    pub folder: tempfile::TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let mut driver = Command::new("chromedriver")
            .arg("--port=0")
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("chromedriver");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines
            .find_map(|line| {
                Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned())
            })
            .unwrap();
        let mut browser = Self {
            driver,
            address: format!("http://127.0.0.1:{port}"),
            folder: tempfile::tempdir().unwrap(),
        };
        let quiet = [
            "headless",
            "disable-gpu",
            "disable-quic",
            "no-first-run",
            "disable-background-networking",
            "disable-component-update",
            "disable-sync",
        ];
        // Chromium will not start its sandbox as root, as in a container.
        let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
        let options = json!({
            "args": quiet.into_iter().chain(is_root.then_some("no-sandbox")).collect::<Vec<_>>(),
            "prefs": {"download.default_directory": browser.folder.path()},
        });
        let session = browser.post(
            "session",
            json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}}),
        );
        browser.address += &format!("/session/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    pub fn post(&self, path: &str, body: Value) -> Value {
        let response = minreq::post(format!("{}/{path}", self.address))
            .with_body(body.to_string())
            .with_timeout(120)
            .send()
            .unwrap();
        assert_eq!(response.status_code, 200, "{path}: {}", response.as_str().unwrap());
        serde_json::from_slice::<Value>(response.as_bytes()).unwrap()["value"].take()
    }

    pub fn open(&self, name: &str, html: &str) {
        let path = self.folder.path().join(name);
        std::fs::write(&path, html).unwrap();
        self.visit(&format!("file://{}", path.display()));
    }

    pub fn visit(&self, url: &str) {
        self.post("url", json!({ "url": url }));
    }

    /// Waits until `expression` is true on the page.
    #[track_caller]
    pub fn expect(&self, expression: &str) {
        let holds = |_: &i32| {
            self.evaluate(&format!("Boolean({expression})")) == true || {
                std::thread::sleep(std::time::Duration::from_millis(50));
                false
            }
        };
        assert!(
            (0..600).any(|at| holds(&at)),
            "{expression}: {}",
            self.evaluate("document.body.innerText")
        );
    }

    /// Types `text` in the place of what the element holds.
    pub fn fill(&self, selector: &str, text: &str) {
        let text = format!("\u{e009}a\u{e000}{text}");
        self.post(
            &format!("element/{}/value", self.elements(selector)[0]),
            json!({ "text": text }),
        );
    }

    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("execute/sync", json!({"script": format!("return {expression}"), "args": []}))
    }

    /// How many of the elements that `selector` finds can be seen.
    pub fn visible(&self, selector: &str) -> u64 {
        let count = format!(
            "[...document.querySelectorAll({selector:?})].filter(e => e.checkVisibility({{visibilityProperty: true}})).length"
        );
        self.evaluate(&count).as_u64().unwrap()
    }

    pub fn elements(&self, selector: &str) -> Vec<String> {
        let found = self.post("elements", json!({"using": "css selector", "value": selector}));
        found
            .as_array()
            .unwrap()
            .iter()
            .map(|element| {
                element.as_object().unwrap().values().next().unwrap().as_str().unwrap().to_owned()
            })
            .collect()
    }

    pub fn click(&self, selector: &str) {
        // At the edge of the window it could be under a bar.
        self.evaluate(&format!(
            "document.querySelector({selector:?}).scrollIntoView({{block: 'center'}})"
        ));
        self.post(&format!("element/{}/click", self.elements(selector)[0]), json!({}));
    }

    pub fn press(&self, key: char) {
        let actions = ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}));
        self.post(
            "actions",
            json!({"actions": [{"type": "key", "id": "keyboard", "actions": actions}]}),
        );
    }

    pub fn emulate(&self, command: &str, parameters: Value) {
        self.post(
            "goog/cdp/execute",
            json!({"cmd": format!("Emulation.{command}"), "params": parameters}),
        );
    }

    pub fn downloaded(&self, name: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        let is_there = |_: &i32| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            path.metadata().is_ok_and(|file| file.len() > 0)
        };
        (0..600).find(is_there).expect("a download");
        path
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        _ = minreq::delete(&self.address).with_timeout(30).send();
        _ = self.driver.kill();
        _ = self.driver.wait();
    }
}
