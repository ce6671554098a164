//! The file that keeps a handover, so that its folder is judged without the design's files.

use std::path::Path;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Value, assign, for_each_value};
use serde_json::{Map, Value as Json, json};

use super::{Handover, Piece, Shape};
use crate::case_file::FORMAT;
use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::words;

/// Its name in the folder.
pub const RECORD_FILE: &str = "handover.json";

fn case_json(case: &DesktopCase) -> Json {
    let mut inputs = Map::new();
    for_each_value(case, |path, value| {
        let value = match value {
            Value::Number(number) => number.into(),
            Value::Flag(flag) => flag.into(),
            Value::Text(text) => text.into(),
            _ => return,
        };
        inputs.insert(path.into(), value);
    });
    Json::Object(
        inputs.into_iter().chain([("method".into(), case.method().key().into())]).collect(),
    )
}

fn case_of(json: &Json, methods: &[MethodId]) -> Option<Box<DesktopCase>> {
    let method = methods.iter().find(|method| json["method"] == method.key())?;
    let mut case = Box::new(DesktopCase::new(*method));
    for (path, value) in json.as_object()?.iter().filter(|(path, _)| *path != "method") {
        let value = match value {
            Json::Bool(flag) => Value::Flag(*flag),
            Json::String(text) => Value::Text(text),
            number => Value::Number(number.as_f64()?),
        };
        assign(&mut *case, path, value).ok()?;
    }
    Some(case)
}

impl Shape {
    fn json(self) -> Json {
        match self {
            Self::Circle { x, y, diameter } => json!([x, y, diameter]),
            Self::Quadrilateral(corners) => json!(corners),
            Self::Line(ends) => json!(ends),
        }
    }

    fn of(json: &Json) -> Option<Self> {
        let circle = serde_json::from_value(json.clone())
            .map(|[x, y, diameter]: [f64; 3]| Self::Circle { x, y, diameter });
        let line = || serde_json::from_value(json.clone()).map(Self::Line);
        circle
            .or_else(|_| line())
            .or_else(|_| serde_json::from_value(json.clone()).map(Self::Quadrilateral))
            .ok()
    }
}

impl Handover {
    /// The text of [`RECORD_FILE`].
    pub fn stored(&self) -> String {
        let piece = |it: &Piece| json!({ "name": it.name, "number": it.number, "shape": it.shape.json(), "top": it.top, "bottom": it.bottom });
        let mut content = json!({
            "title": self.title,
            "design_ok": self.design_ok,
            "sources": self.sources,
            "elevation": self.elevation,
            "platform_height": self.platform_height,
            "measured": self.measured,
            "cored": self.cored,
            "rig": self.rig.as_deref().map(case_json),
            "as_built": case_json(&self.as_built),
            "cores": self.cores.as_deref().map(case_json),
            "outlines": self.outlines.iter().map(|it| it.json()).collect::<Json>(),
            "pieces": self.pieces.iter().map(piece).collect::<Json>(),
        });
        if !self.project.is_empty() {
            content["project"] = self.project.as_str().into();
        }
        format!(
            "{:#}\n",
            json!({ "format": FORMAT, "sha256": digest(&content), "handover": content })
        )
    }

    /// Reads a [`RECORD_FILE`].
    ///
    /// # Errors
    /// It cannot be read, or is not as it was written.
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Refusal> {
        let (_, text) = Source::read(files, path, 64)?;
        let json: Json = serde_json::from_str(&text).unwrap_or_default();
        let is_whole = json["format"] == FORMAT && json["sha256"] == digest(&json["handover"]);
        let handover = Self::of_json(&json["handover"])
            .filter(|it| is_whole && !it.pieces.is_empty() && it.validate().is_ok());
        handover.ok_or_else(|| {
            Problem::new(words!(
                "the file is not as `jiban handover` wrote it",
                "`jiban handover` が書き出した内容と異なります"
            ))
            .hint(words!(
                "name the design in place of the folder, or hand it over again",
                "フォルダの代わりに設計ファイルを指定するか、引継ぎをやり直してください"
            ))
            .in_file(path)
        })
    }

    fn of_json(json: &Json) -> Option<Self> {
        let count = |key: &str| usize::try_from(json[key].as_u64()?).ok();
        let optional = |key: &str, methods| match &json[key] {
            Json::Null => Some(None),
            case => case_of(case, methods).map(Some),
        };
        let piece = |it: &Json| {
            Some(Piece {
                name: it["name"].as_str()?.into(),
                number: it["number"].as_u64()?.try_into().ok()?,
                shape: Shape::of(&it["shape"])?,
                top: it["top"].as_f64()?,
                bottom: it["bottom"].as_f64()?,
            })
        };
        Some(Self {
            title: json["title"].as_str()?.into(),
            project: json["project"].as_str().unwrap_or_default().into(),
            design_ok: json["design_ok"].as_bool()?,
            sources: serde_json::from_value(json["sources"].clone()).ok()?,
            pieces: json["pieces"].as_array()?.iter().map(piece).collect::<Option<_>>()?,
            outlines: json["outlines"].as_array()?.iter().map(Shape::of).collect::<Option<_>>()?,
            elevation: json["elevation"].as_f64()?,
            platform_height: json["platform_height"].as_f64()?,
            rig: optional(
                "rig",
                &[MethodId::MixingColumn, MethodId::JetColumn, MethodId::SandPile][..],
            )?,
            as_built: case_of(&json["as_built"], &[MethodId::AsBuilt])?,
            cores: optional("cores", &[MethodId::CoreStrength][..])?,
            measured: count("measured")?,
            cored: count("cored")?,
            assumed: Vec::new(),
        })
    }
}

fn digest(content: &Json) -> String {
    Source::new(Path::new(""), content.to_string().as_bytes()).sha256
}
