#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QAbstractTextDocumentLayout>
#include <QAction>
#include <QDesktopServices>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QMainWindow>
#include <QMenu>
#include <QPointer>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QToolBar>
#include <QVBoxLayout>
#include <pqCoreUtilities.h>
#include <pqHelpReaction.h>
#include <pqPropertiesPanel.h>

namespace igapml::window {
namespace {

/// The widest that a picture is shown [pixels].
constexpr int pictureWidth = 760;

QString resourceOf(const QString& page) {
  return ":/igapml/" + page;
}

/// A heading's name in a link, as GitHub forms it.
QString anchorOf(const QString& heading) {
  static const QRegularExpression others(R"([^\w -])",
                                         QRegularExpression::UseUnicodePropertiesOption);
  return heading.toLower().remove(others).replace(' ', '-');
}

/// Qt would merge a table's empty cells with their neighbours.
QString withCellsFilled(QString markdown) {
  static const QRegularExpression empty(R"(\| (?=\|))");
  return markdown.replace(empty, "| &nbsp; ");
}

/// Shows the manual's Markdown pages, and the scripts that they link to.
class Manual : public QWidget {
public:
  Manual() : QWidget(pqCoreUtilities::mainWidget(), Qt::Window) {
    setObjectName("AcousticsManual");
    resize(pictureWidth + 100, 820);
    auto* bar = new QToolBar(this);
    back_ = bar->addAction("Back", this, [this] { goBack(); });
    back_->setShortcut(QKeySequence::Back);
    bar->addAction("Contents", this, [this] { open("README.md#manual"); });
    bar->addAction("Tutorial", this, [this] { open("Documentation/tutorial.md"); });
    bar->addAction("Filters", this, [this] { open("Documentation/filters.md"); });
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->addWidget(bar);
    rows->addWidget(text_);
    text_->setObjectName("Text");
    text_->setOpenLinks(false);
    connect(text_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) { follow(link); });
  }

  void open(const QString& address) {
    if (!history_.isEmpty()) {
      history_.last().second = text_->verticalScrollBar()->value();
    }
    history_.append({address.section('#', 0, 0), 0});
    display();
    scrollTo(address.section('#', 1));
  }

private:
  /// The path of a file that the present page names.
  [[nodiscard]] QString beside(const QString& name) const {
    return QDir::cleanPath(QFileInfo(history_.last().first).path() + "/" + name);
  }

  void follow(const QUrl& link) {
    const QString page = link.path().isEmpty() ? history_.last().first : beside(link.path());
    if (!link.isRelative()) {
      QDesktopServices::openUrl(link);
    } else {
      open(page + "#" + link.fragment());
    }
  }

  void goBack() {
    history_.removeLast();
    display();
    text_->verticalScrollBar()->setValue(history_.last().second);
  }

  void display() {
    const QString page = history_.last().first;
    QFile file(resourceOf(page));
    const QString source =
        file.open(QFile::ReadOnly)
            ? QString::fromUtf8(file.readAll())
            : page + " is among the sources, and in /usr/share/doc/igapml with the Debian package.";
    text_->setMarkdown(page.endsWith(".py") ? "```\n" + source + "```" : withCellsFilled(source));
    QTextDocument& document = *text_->document();
    document.setDocumentMargin(20);
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
      space(block);
      loadPictures(block);
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
      if (auto* table = qobject_cast<QTextTable*>(frame)) {
        rule(*table);
      }
    }
    setWindowTitle(document.begin().text().left(60) + " – IGAPML");
    back_->setEnabled(history_.size() > 1);
  }

  static void space(const QTextBlock& block) {
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 0) {
      format.setTopMargin(18);
      format.setBottomMargin(8);
    } else if (cursor.currentTable() != nullptr) {
      format.setTopMargin(0);
      format.setBottomMargin(0);
    }
    cursor.setBlockFormat(format);
  }

  void rule(QTextTable& table) const {
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(0);
    format.setCellSpacing(0);
    format.setCellPadding(5);
    format.setTopMargin(8);
    format.setBottomMargin(12);
    table.setFormat(format);
    for (int n = 0; n < table.rows() * table.columns(); ++n) {
      QTextTableCell cell = table.cellAt(n / table.columns(), n % table.columns());
      QTextTableCellFormat own = cell.format().toTableCellFormat();
      own.setBottomBorder(1);
      own.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
      own.setBottomBorderBrush(palette().mid());
      cell.setFormat(own);
    }
  }

  void loadPictures(const QTextBlock& block) {
    for (auto piece = block.begin(); !piece.atEnd(); ++piece) {
      const QTextImageFormat format = piece.fragment().charFormat().toImageFormat();
      QImage picture(format.isValid() ? resourceOf(beside(format.name())) : QString());
      if (!picture.isNull()) {
        const int width = std::min(picture.width(), qRound(pictureWidth * devicePixelRatioF()));
        picture = picture.scaledToWidth(width, Qt::SmoothTransformation);
        picture.setDevicePixelRatio(std::max(1.0, 1.0 * width / pictureWidth));
        text_->document()->addResource(QTextDocument::ImageResource, format.name(), picture);
      }
    }
  }

  void scrollTo(const QString& anchor) {
    QTextDocument& document = *text_->document();
    document.markContentsDirty(0, document.characterCount());
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
      if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == anchor) {
        text_->verticalScrollBar()->setValue(
            qRound(document.documentLayout()->blockBoundingRect(block).top()));
      }
    }
  }

  QTextBrowser* text_ = new QTextBrowser(this);
  QAction* back_ = nullptr;
  /// The pages so far, each with how far it was scrolled.
  QList<std::pair<QString, int>> history_;
};

} // namespace

void showHelp(const QString& page) {
  static QPointer<Manual> manual;
  if (manual == nullptr) {
    manual = new Manual;
  }
  manual->show();
  manual->open(page);
  manual->raise();
}

void addHelp(QMainWindow& window) {
  QObject::disconnect(propertiesPanel(), SIGNAL(helpRequested(QString, QString)), nullptr, nullptr);
  QObject::connect(propertiesPanel(), &pqPropertiesPanel::helpRequested,
                   [](const QString& group, const QString& name) {
                     const QString page = "Documentation/Filters/" +
                                          (name == "BodyReader" ? "NURBSReader" : name) + ".md";
                     if (QFile::exists(resourceOf(page))) {
                       showHelp(page);
                     } else {
                       pqHelpReaction::showProxyHelp(group, name);
                     }
                   });
  if (auto* menu = window.findChild<QMenu*>("menu_Help")) {
    menu->addSeparator();
    menu->addAction("Acoustics Manual", menu, [] { showHelp("README.md"); });
  }
}

} // namespace igapml::window
